/* The parser rules are the grammar, and each lexer rule is a terminal. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/antlr/outline.h"
#include "parsers/grammar/read/common/desugar.h"
#include "parsers/grammar/recursion.h"

typedef struct {
    Outline *outline;
    Desugarer desugarer;
    size_t entry_count;
    int *symbols; /* for each entry, or NO_SYMBOL */
    int *negated; /* for each entry, the last ~ that left it out */
    int negations;
    bool has_told_of_sets;
    bool is_right_associative, ends_with_itself; /* the alternative that is being read */
    Ints groupings;                              /* for each rule that is not a helper's */
} RuleReader;

static bool is_end_of_file(const Entry *entry) {
    return !entry->codes && strcmp(entry->name, "EOF") == 0;
}

/* A token goes by its literal if the parser rules use that. Either way it can be typed so. */
static int symbol_for(RuleReader *reader, int number, size_t offset) {
    if (reader->symbols[number] != NO_SYMBOL)
        return reader->symbols[number];
    Entry *entries = reader->outline->entries.items, *entry = &entries[number];
    entry->has_symbol = entries[entry->twin == NO_ENTRY ? number : entry->twin].has_symbol = true;
    const Entry *twin = entry->twin == NO_ENTRY ? NULL : &entries[entry->twin];
    const Entry *literal = entry->codes ? entry : twin, *name = entry->codes ? twin : entry;
    const Entry *shown = !twin ? entry : literal->is_used ? literal : name;
    Collector *collector = &reader->desugarer.collector;
    int symbol = collect_symbol(collector, shown == literal ? KIND_LITERAL : KIND_NAME,
                                string_span(shown->name), offset);
    SymbolInfo *info = collected_info(collector, symbol);
    info->is_declared |= shown->is_token;
    info->is_end_of_file = is_end_of_file(entry);
    info->text = literal ? literal->name : info->text;
    info->identifier = name && shown == literal ? name->name : NULL;
    return reader->symbols[number] = symbol;
}

/* <assoc=right> and its like. It counts only before an alternative's first symbol. */
static bool read_element_options(RuleReader *reader) {
    Cursor *cursor = &reader->desugarer.cursor;
    size_t start = cursor->at;
    if (!cursor_skip_code(cursor, "<", ">", CODE_C))
        return false;
    Span options = {cursor->source + start, cursor->last_end - start};
    if (span_find(options, span_find(options, 0, "assoc"), "right") >= options.length)
        return true;
    if (reader->desugarer.stack.count == 0 && reader->desugarer.depth == 0)
        reader->is_right_associative = true;
    else
        add_message(cursor->messages, MESSAGE_WARNING, start,
                    "ANTLR ignores <assoc=right> here; put it at the start of the alternative");
    return true;
}

/* Pushes a choice of every token but those that the latest ~ left out. */
static void push_other_tokens(RuleReader *reader, size_t offset) {
    const Outline *outline = reader->outline;
    Desugarer *desugarer = &reader->desugarer;
    size_t start = desugarer->stack.count;
    if (!collector_spend(&desugarer->collector, outline->entries.count / LOOKS_PER_SYMBOL, offset))
        return;
    for (int number = 0; number < (int)outline->entries.count; number++) {
        const Entry *entry = &outline->entries.items[number];
        bool has_twin = entry->twin != NO_ENTRY;
        bool is_left_out = reader->negated[number] == reader->negations ||
                           (has_twin && reader->negated[entry->twin] == reader->negations);
        if (entry->is_token && !is_left_out && !(has_twin && entry->codes) &&
            !is_end_of_file(entry))
            desugar_push_choice(desugarer, start, symbol_for(reader, number, offset));
    }
    if (desugarer->stack.count == start)
        add_error(desugarer->cursor.messages, offset,
                  "this file names no token that this could match");
    if (!outline->has_lexer_rules && !reader->has_told_of_sets)
        add_message(
            desugarer->cursor.messages, MESSAGE_NOTE, offset,
            "with no lexer rules here, '.' and '~' match only the tokens that this file names");
    reader->has_told_of_sets = true;
}

/* The outline has met every name and literal, unless the rule is malformed. */
static int take_known_entry(RuleReader *reader) {
    Cursor *cursor = &reader->desugarer.cursor, ahead = *cursor;
    int entry = take_entry(reader->outline, &ahead);
    if (entry == NO_ENTRY || (size_t)entry >= reader->entry_count)
        return NO_ENTRY;
    *cursor = ahead;
    return entry;
}

/* ~ token, or ~ ( token | token ... ) */
static void read_negation(RuleReader *reader, size_t offset) {
    Cursor *cursor = &reader->desugarer.cursor;
    bool is_set = cursor_take(cursor, "(");
    do {
        int entry = take_known_entry(reader);
        if (entry == NO_ENTRY)
            cursor_expected(cursor, "a token after '~'");
        else
            reader->negated[entry] = reader->negations;
        read_element_options(reader);
    } while (is_set && cursor_take(cursor, "|"));
    if (!is_set || cursor_expect(cursor, ")"))
        push_other_tokens(reader, offset);
}

/* What changes no rule: actions, predicates, options, and labels of alternatives and elements. */
static bool skip_annotation(RuleReader *reader) {
    Cursor *cursor = &reader->desugarer.cursor;
    if (cursor->last_end > 0 && cursor->source[cursor->last_end - 1] == '(')
        skip_block_options(cursor);
    if (skip_action(cursor)) {
        cursor_take(cursor, "?");
        return true;
    }
    if (cursor_take(cursor, "#"))
        return cursor_take_name(cursor, "").length || cursor_expected(cursor, "a label after '#'");
    Cursor ahead = *cursor;
    if (!cursor_take_name(&ahead, "").length || cursor_sees(&ahead, "=>") ||
        (!cursor_take(&ahead, "=") && !cursor_take(&ahead, "+=")))
        return read_element_options(reader);
    *cursor = ahead;
    return true;
}

/* Returns its symbol, if it is just one; or else NO_SYMBOL. */
static int read_atom(RuleReader *reader) {
    Desugarer *desugarer = &reader->desugarer;
    Cursor *cursor = &desugarer->cursor;
    size_t offset = cursor->at;
    reader->negations++;
    if (cursor_sees(cursor, "(")) {
        desugar_read_group(desugarer, ")");
    } else if (cursor_take(cursor, "~")) {
        read_negation(reader, offset);
    } else if (!cursor_sees(cursor, "..") && cursor_take(cursor, ".")) {
        push_other_tokens(reader, offset);
    } else {
        int entry = take_known_entry(reader);
        if (entry == NO_ENTRY)
            return NO_SYMBOL;
        desugar_push(desugarer, symbol_for(reader, entry, offset));
        if (!reader->outline->entries.items[entry].is_token)
            cursor_skip_code(cursor, "[", "]", CODE_C);
        return reader->symbols[entry];
    }
    return NO_SYMBOL;
}

static bool read_element(void *context) {
    RuleReader *reader = context;
    Desugarer *desugarer = &reader->desugarer;
    Cursor *cursor = &desugarer->cursor;
    if (skip_annotation(reader))
        return true;
    size_t start = desugarer->stack.count, offset = cursor->at;
    int symbol = read_atom(reader);
    if (cursor->at == offset)
        return false;
    read_element_options(reader);
    Cursor ahead = *cursor;
    desugarer->is_lazy = is_one_of(cursor_peek(cursor, 0), "?*+") &&
                         cursor_advance(&ahead, 1).length && cursor_sees(&ahead, "?");
    bool is_repeated = desugar_read_operator(desugarer, start, offset);
    if (desugarer->is_lazy)
        cursor_take(cursor, "?");
    desugarer->is_lazy = false;
    reader->ends_with_itself = symbol == desugarer->lhs && !is_repeated;
    if (is_one_of(cursor_peek(cursor, 0), "^!") || cursor_sees(cursor, "->") ||
        cursor_sees(cursor, "=>"))
        return add_error(
            cursor->messages, cursor->at,
            "this is ANTLR 3, which is not read; take out its ^, !, -> and => operators");
    return true;
}

/* As in ANTLR, an operand must be written bare: in '-' (e) that e may hold any operator. */
static void read_alternative(RuleReader *reader) {
    Desugarer *desugarer = &reader->desugarer;
    size_t offset = desugarer->cursor.at;
    reader->is_right_associative = reader->ends_with_itself = false;
    desugar_read_sequence(desugarer);
    Associativity grouping = ASSOC_UNSPECIFIED;
    if (reader->ends_with_itself && desugarer->stack.count > 1) {
        bool is_binary = desugarer->stack.items[0] == desugarer->lhs;
        grouping = is_binary && !reader->is_right_associative ? ASSOC_LEFT : ASSOC_RIGHT;
    }
    size_t known = desugarer->collector.builder.rules.count;
    desugar_add_rules(desugarer, NO_SYMBOL, offset);
    for (; known < desugarer->collector.builder.rules.count; known++)
        LIST_PUSH(reader->groupings, (int)grouping);
}

/* What an imported file defines is placed at its import. */
static void read_rule(RuleReader *reader, const Definition *rule) {
    Desugarer *desugarer = &reader->desugarer;
    GrammarBuilder *builder = &desugarer->collector.builder;
    const char *name = reader->outline->entries.items[rule->entry].name;
    size_t rules = builder->rules.count, symbols = builder->symbols.count;
    desugarer->cursor = rule->body;
    desugarer->collector.messages = rule->file->messages;
    desugarer->lhs = collect_left_side(&desugarer->collector, string_span(name), rule->offset);
    do
        read_alternative(reader);
    while (cursor_take(&desugarer->cursor, "|"));
    cursor_expect(&desugarer->cursor, ";");
    if (!rule->file->name)
        return;
    builder->symbols.items[desugarer->lhs].offset = rule->file->offset;
    for (; rules < builder->rules.count; rules++)
        builder->rules.items[rules].offset = rule->file->offset;
    for (; symbols < builder->symbols.count; symbols++)
        builder->symbols.items[symbols].offset = rule->file->offset;
}

/* ANTLR can start anywhere. If the first rule is part of another, an unused one with EOF is meant.
 */
static void choose_start(RuleReader *reader, const Definition *first) {
    const Outline *outline = reader->outline;
    Collector *collector = &reader->desugarer.collector;
    const Definition *end = outline->definitions.items + outline->definitions.count;
    if (first->has_end_of_file || !outline->entries.items[first->entry].is_used)
        return;
    for (const Definition *rule = first; rule < end; rule++) {
        if (!rule->has_end_of_file || outline->entries.items[rule->entry].is_used)
            continue;
        int symbol = symbol_for(reader, rule->entry, 0);
        collect_start(collector, symbol, 0);
        add_message(collector->messages, MESSAGE_NOTE, collected_info(collector, symbol)->offset,
                    "took '%s' as the start symbol, since it has EOF and no rule uses it",
                    collected_info(collector, symbol)->name);
        return;
    }
}

/* Only a nonterminal that is left-recursive has operators. */
static void set_groupings(Grammar *grammar, const int *groupings) {
    bool has_operators = false;
    for (Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++) {
        if (rule->lhs != rule[-1].lhs)
            has_operators = directly_recursive_rule(grammar, rule->lhs);
        if (!grammar->symbols[rule->lhs].is_helper)
            rule->grouping = has_operators ? (Associativity)*groupings : ASSOC_UNSPECIFIED;
        groupings += !grammar->symbols[rule->lhs].is_helper;
    }
}

Grammar *read_parser_rules(Outline *outline) {
    Messages *messages = &outline->reading->messages;
    RuleReader reader = {outline,
                         {.read_item = read_element, .reader = &reader},
                         outline->entries.count,
                         filled_ints(outline->entries.count, NO_SYMBOL),
                         .negated = filled_ints(outline->entries.count, 0)};
    const Definition *first = NULL;
    for (size_t i = 0; i < outline->definitions.count; i++) {
        const Definition *rule = &outline->definitions.items[i];
        if (rule->is_lexer_rule)
            continue;
        first = first ? first : rule;
        read_rule(&reader, rule);
        if (rule->file->messages->has_error)
            break;
    }
    reader.desugarer.cursor = cursor_new(messages->source, messages->length, COMMENTS_C, messages);
    reader.desugarer.collector.messages = messages;
    if (!first)
        add_error(messages, reader.desugarer.cursor.at,
                  "this ANTLR grammar has no parser rules; for a lexer grammar, give the parser "
                  "grammar that goes with it");
    else if (outline_report(outline) && !outline->reading->options.has_start)
        choose_start(&reader, first);
    Grammar *grammar = desugar_finish(&reader.desugarer);
    if (grammar)
        set_groupings(grammar, reader.groupings.items);
    free(reader.symbols);
    free(reader.negated);
    free(reader.groupings.items);
    return grammar;
}
