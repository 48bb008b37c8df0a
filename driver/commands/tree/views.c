/* The writers of parses.h. */
#include <stdlib.h>

#include "driver/commands/common/json_sets.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/commands/stepping/problems.h"
#include "driver/commands/stepping/values.h"
#include "driver/commands/tree/parses.h"
#include "parsers/common/derivation.h"
#include "parsers/common/phrases.h"

static size_t most_rows(const Parses *parses) {
    return parses->stepping->limits.most_recorded;
}

static void write_heading(Document *document, const Parses *parses, const char *title,
                          size_t index) {
    document_heading(document, parses->forest.trees.count > 1 ? "%s of tree %zu" : "%s", title,
                     index + 1);
}

static void write_cut(Document *document, const Parses *parses) {
    document_paragraph(document, "Cut after %zu rows; raise --max-rows to see more.",
                       most_rows(parses));
}

static void write_derivation(Document *document, const Parses *parses, size_t index,
                             bool is_rightmost) {
    const ParseTree *tree = &parses->forest.trees.items[index];
    Derivation derivation = derivation_new(tree, is_rightmost);
    Table table = {0};
    for (int column = 0; column < 3; column++)
        table_column(&table, "", ALIGN_LEFT);
    bool has_more = true;
    for (; has_more && table_rows(&table) < most_rows(parses); has_more = derive(&derivation)) {
        bool is_first = derivation.rule == NO_RULE;
        table_add(&table, is_first ? "" : "⇒");
        table_add_owned(
            &table, symbols_text(tree->grammar, derivation.form.items, (int)derivation.form.count));
        table_add_owned(&table,
                        is_first ? copy_string("", 0) : rule_text(tree->grammar, derivation.rule))
            ->style = STYLE_DIM;
    }
    write_heading(document, parses, is_rightmost ? "Rightmost derivation" : "Leftmost derivation",
                  index);
    document_table(document, &table);
    if (has_more)
        write_cut(document, parses);
    derivation_free(&derivation);
}

static char *phrase_text(const Parses *parses, const Phrase *phrase) {
    if (phrase->from == phrase->to)
        return format_string("ε");
    return words_text(parses->stepping->grammar, &parses->input->sentence, (size_t)phrase->from,
                      (size_t)phrase->to, parses->stepping->widest);
}

/* The nonterminals that derive a phrase, the lowest first. */
static Symbols owners(const ParseTree *tree, const Phrase *phrase) {
    Symbols symbols = {0};
    for (int node = phrase->lowest;; node = tree->nodes.items[node].parent) {
        LIST_PUSH(symbols, tree->nodes.items[node].symbol);
        if (node == phrase->highest)
            return symbols;
    }
}

static void add_phrase(Table *table, const Parses *parses, const ParseTree *tree,
                       const Phrases *phrases, int index) {
    const Phrase *phrase = &phrases->list.items[index];
    Symbols symbols = owners(tree, phrase);
    table_add_owned(table, phrase_text(parses, phrase));
    if (phrase->from == phrase->to)
        table_format(table, "before %d", phrase->from + 1);
    else
        table_format(table, phrase->to > phrase->from + 1 ? "%d-%d" : "%d", phrase->from + 1,
                     phrase->to);
    table_add_owned(table, symbols_text(tree->grammar, symbols.items, (int)symbols.count));
    if (index == phrases->handle)
        table_add(table, "direct, the handle")->style = STYLE_BOLD;
    else
        table_add(table, phrase->is_direct ? "direct" : "");
    if (index == phrases->leftmost_prime)
        table_add(table, "prime, the leftmost")->style = STYLE_BOLD;
    else
        table_add(table, phrase->is_prime ? "prime" : "");
    free(symbols.items);
}

static void write_phrases(Document *document, const Parses *parses, size_t index) {
    static const char *const headings[] = {"phrase", "symbols", "of", "direct", "prime"};
    const ParseTree *tree = &parses->forest.trees.items[index];
    Phrases phrases = find_phrases(tree);
    Table table = {0};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        table_column(&table, headings[i], ALIGN_LEFT);
    for (size_t i = 0; i < phrases.list.count && i < most_rows(parses); i++)
        add_phrase(&table, parses, tree, &phrases, (int)i);
    write_heading(document, parses, "Phrases", index);
    document_table(document, &table);
    if (phrases.list.count > most_rows(parses))
        write_cut(document, parses);
    free(phrases.list.items);
}

static void write_remarks(Document *document, const Parses *parses) {
    const Forest *forest = &parses->forest;
    char *notes = parses->plan ? plan_notes(parses->plan) : NULL;
    if (notes && *notes)
        document_paragraph(document, "%s", notes);
    free(notes);
    if (parses->plan && has_relations(&parses->run))
        document_paragraph(document, "Operator precedence never reduces by a unit rule, so its "
                                     "tree has no nodes for those, and is no derivation.");
    if (forest->has_more)
        document_paragraph(document,
                           "The input is ambiguous: it has more trees than the %zu shown here; "
                           "raise --max-trees to see more.",
                           forest->trees.count);
    else if (forest->trees.count > 1)
        document_paragraph(document, "The input is ambiguous: it has %zu trees.",
                           forest->trees.count);
}

void write_parses(Document *document, const Parses *parses) {
    write_remarks(document, parses);
    for (size_t i = 0; i < parses->forest.trees.count; i++) {
        Trees trees = {0};
        draw_parse(parses, i, SHOW_PARSE, &trees);
        draw_parse(parses, i, SHOW_SYNTAX, &trees);
        for (size_t drawn = 0; drawn < trees.count; drawn++)
            document_tree(document, &trees.items[drawn]);
        trees_free(&trees);
        for (TreePart part = SHOW_LEFTMOST; part <= SHOW_RIGHTMOST; part++)
            if (parses->shows[part])
                write_derivation(document, parses, i, part == SHOW_RIGHTMOST);
        if (parses->shows[SHOW_PHRASES])
            write_phrases(document, parses, i);
    }
}

/* These return whether something was left out. */

static bool json_derivation(Json *json, const Parses *parses, const ParseTree *tree,
                            bool is_rightmost) {
    Derivation derivation = derivation_new(tree, is_rightmost);
    bool has_more = true;
    json_open_array(json, is_rightmost ? "rightmost" : "leftmost");
    for (size_t row = 0; has_more && row < most_rows(parses); row++) {
        json_symbols(json, NULL, tree->grammar, derivation.form.items, derivation.form.count);
        has_more = derive(&derivation);
    }
    json_close(json);
    derivation_free(&derivation);
    return has_more;
}

static void json_phrase(Json *json, const char *key, const Parses *parses, const ParseTree *tree,
                        const Phrase *phrase) {
    if (!phrase) {
        json_put_null(json, key);
        return;
    }
    Symbols symbols = owners(tree, phrase);
    json_open_object(json, key);
    json_put_owned_string(json, "text", phrase_text(parses, phrase));
    json_put_integer(json, "position", phrase->from);
    json_put_integer(json, "length", phrase->to - phrase->from);
    json_symbols(json, "of", tree->grammar, symbols.items, symbols.count);
    json_put_boolean(json, "direct", phrase->is_direct);
    json_put_boolean(json, "prime", phrase->is_prime);
    json_close(json);
    free(symbols.items);
}

static bool json_phrases(Json *json, const Parses *parses, const ParseTree *tree) {
    Phrases phrases = find_phrases(tree);
    Phrase *all = phrases.list.items;
    json_open_array(json, "phrases");
    for (size_t i = 0; i < phrases.list.count && i < most_rows(parses); i++)
        json_phrase(json, NULL, parses, tree, &all[i]);
    json_close(json);
    json_phrase(json, "handle", parses, tree,
                phrases.handle == NO_PHRASE ? NULL : &all[phrases.handle]);
    json_phrase(json, "leftmost_prime_phrase", parses, tree,
                phrases.leftmost_prime == NO_PHRASE ? NULL : &all[phrases.leftmost_prime]);
    free(all);
    return phrases.list.count > most_rows(parses);
}

static bool json_drawing(Json *json, const Parses *parses, size_t index, TreePart part) {
    Trees trees = {0};
    draw_parse(parses, index, part, &trees);
    bool is_cut = trees.count > 0 && trees.items[0].is_cut;
    if (trees.count > 0)
        json_tree(json, part == SHOW_PARSE ? "parse" : "syntax", &trees.items[0]);
    trees_free(&trees);
    return is_cut;
}

static void json_parse(Json *json, const Parses *parses, size_t index) {
    const ParseTree *tree = &parses->forest.trees.items[index];
    char *value = tree_value(parses->stepping, parses->input, tree);
    json_open_object(json, NULL);
    if (value)
        json_put_owned_string(json, "value", value);
    bool is_cut = json_drawing(json, parses, index, SHOW_PARSE);
    is_cut |= json_drawing(json, parses, index, SHOW_SYNTAX);
    for (TreePart part = SHOW_LEFTMOST; part <= SHOW_RIGHTMOST; part++)
        if (parses->shows[part])
            is_cut |= json_derivation(json, parses, tree, part == SHOW_RIGHTMOST);
    if (parses->shows[SHOW_PHRASES])
        is_cut |= json_phrases(json, parses, tree);
    json_put_boolean(json, "cut", is_cut);
    json_close(json);
}

static void json_defaults(Json *json, const Parses *parses) {
    const Run *run = &parses->run;
    json_put_integer(json, "steps_by_default", (long long)run->defaults.count);
    json_open_array(json, "defaults");
    for (size_t i = 0; i < run->defaults.count && i < most_rows(parses); i++) {
        const Step *step = &run->defaults.items[i];
        json_open_object(json, NULL);
        json_put_integer(json, "position", (long long)step->position);
        json_put_string(json, "action", step_key(step->kind));
        json_put_owned_string(json, "text", action_text(run, step));
        json_close(json);
    }
    json_close(json);
}

void write_parses_json(FILE *out, const Parses *parses) {
    const Forest *forest = &parses->forest;
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_put_integer(&json, "line", (long long)parses->input->line.line);
    json_put_boolean(&json, "accepted", forest->ending == RUN_ACCEPTED);
    json_put_boolean(&json, "ambiguous", forest->trees.count > 1 || forest->has_more);
    json_put_boolean(&json, "more_trees", forest->has_more);
    json_open_array(&json, "trees");
    for (size_t i = 0; i < forest->trees.count; i++)
        json_parse(&json, parses, i);
    json_close(&json);
    if (parses->stepping->planner.resolves)
        json_defaults(&json, parses);
    if (forest->ending != RUN_ACCEPTED)
        json_problem(&json, "error", &parses->error);
    json_close(&json);
}
