#include "parsers/precedence/fit/relations.h"

#include <stdlib.h>

#include "parsers/grammar/builder.h"
#include "parsers/grammar/rewrite/marks.h"
#include "parsers/grammar/rewrite/substitute.h"
#include "parsers/lr/fit/operators.h"

/* Each inlining copies the whole grammar. */
enum { MOST_INLINED = 200 };

/* Takes the grammar. */
static void adopt(Relations *relations, Grammar *marked) {
    precedence_table_free(relations->table);
    grammar_free(relations->grammar);
    grammar_free(relations->marked);
    relations->table = NULL;
    relations->marked = marked;
    relations->grammar = without_marks(marked);
}

/* Frees the objection. False if there is one. */
static bool report(Emitter *emitter, Objection objection) {
    if (objection.text)
        add_error(emitter->messages, objection.offset, PRECEDENCE_TITLE " %s", objection.text);
    free(objection.text);
    return !emitter->messages->has_error;
}

/* Inlining must end, and must not take away a rule by which a declaration settles a conflict. */
static bool can_inline(const Grammar *grammar, Symbol symbol, bool is_ranked) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    for (int i = 0; is_ranked && i < info->rule_count; i++)
        if (grammar->rules[info->rules[i]].precedence.level &&
            grammar->rules[info->rules[i]].length > 1)
            return false;
    return symbol != grammar->start && !is_on_right_side(grammar, symbol, symbol);
}

/* Whether each rule of the symbol is empty or has a terminal at that end. */
static bool has_terminal_at_end(const Grammar *grammar, Symbol symbol, bool at_start) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (rule->length > 0 && !is_terminal(grammar, rule->rhs[at_start ? 0 : rule->length - 1]))
            return false;
    }
    return true;
}

/* A nonterminal whose inlining would mend a rule that is no operator rule, or NO_SYMBOL. */
static Symbol symbol_to_inline(const Grammar *grammar, const Rule *rule, bool is_ranked) {
    if (rule->length == 0)
        return can_inline(grammar, rule->lhs, is_ranked) ? rule->lhs : NO_SYMBOL;
    for (int i = 1; i < rule->length; i++) {
        Symbol left = rule->rhs[i - 1], right = rule->rhs[i];
        if (is_terminal(grammar, left) || is_terminal(grammar, right))
            continue;
        if (has_terminal_at_end(grammar, right, true) && can_inline(grammar, right, is_ranked))
            return right;
        if (has_terminal_at_end(grammar, left, false) && can_inline(grammar, left, is_ranked))
            return left;
    }
    return NO_SYMBOL;
}

static int first_empty_rule(const Grammar *grammar) {
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].length == 0)
            return rule;
    return 0;
}

static Objection make_operator_grammar(Relations *relations, bool is_ranked) {
    for (int count = 0;; count++) {
        const Grammar *grammar = relations->grammar;
        int rule =
            first_empty_rule(grammar) ? first_empty_rule(grammar) : find_non_operator_rule(grammar);
        if (!rule)
            return (Objection){0};
        Symbol symbol = count < MOST_INLINED
                            ? symbol_to_inline(grammar, &grammar->rules[rule], is_ranked)
                            : NO_SYMBOL;
        Rewritten next = symbol == NO_SYMBOL
                             ? (Rewritten){0}
                             : inline_nonterminal(relations->marked, symbol,
                                                  &relations->emitter->options.budget);
        free(next.refusal);
        if (!next.grammar) {
            Text text = {0};
            text_add(&text, "needs an operator grammar, but ");
            text_add_owned(&text, non_operator_text(grammar, rule));
            return (Objection){text_take(&text), grammar->rules[rule].offset};
        }
        adopt(relations, next.grammar);
    }
}

static size_t first_use(const Grammar *grammar, Symbol terminal) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] == terminal)
                return rule->offset;
    return grammar->rules[1].offset;
}

static Objection object_to_cell(const PrecedenceTable *table, Symbol left, Symbol right,
                                const char *what) {
    const Grammar *grammar = table->grammar;
    return (Objection){format_string("has a conflict between '%s' and '%s': %s",
                                     symbol_name(grammar, left), symbol_name(grammar, right), what),
                       first_use(grammar, left)};
}

static Objection object_to_ranking(const Grammar *grammar, int rule) {
    Text text = {0};
    text_add(&text, "cannot follow the declarations that settle a conflict of ");
    text_add_owned(&text, rule_text(grammar, rule));
    return (Objection){text_take(&text), grammar->rules[rule].offset};
}

/* The table leaves a conflict wherever one relation would not choose as LALR(1) does: choices.h. */
static Objection tabulate(Relations *relations) {
    Budget *budget = &relations->emitter->options.budget;
    const PrecedenceTable *table = relations->table =
        precedence_table_new(relations->grammar, budget);
    if (!table)
        return (Objection){budget_complaint(budget), 0};
    if (table->conflict_count > 0) {
        PrecedenceConflict conflict = table->conflicts.items[0];
        char *what =
            format_string("their relations are %s",
                          relation_text(precedence_relation(table, conflict.left, conflict.right)));
        Objection objection = object_to_cell(table, conflict.left, conflict.right, what);
        free(what);
        return objection;
    }
    return table->unheeded_rule ? object_to_ranking(table->grammar, table->unheeded_rule)
                                : (Objection){0};
}

static bool follows_nonterminal(const Grammar *grammar, Symbol terminal) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 1; i < rule->length; i++)
            if (rule->rhs[i] == terminal && !is_terminal(grammar, rule->rhs[i - 1]))
                return true;
    return false;
}

/* Gives a terminal of its own to each token that starts one rule and follows an operand in another.
 */
static void separate_signs(Relations *relations) {
    const Grammar *marked = relations->marked, *bare = relations->grammar;
    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, marked);
    int *signs = filled_ints((size_t)bare->terminal_count, NO_SYMBOL);
    for (int number = 1; number < marked->rule_count; number++) {
        const Rule *rule = &marked->rules[number];
        Symbol first = rule->mark ? marked->accept : bare->rules[number].rhs[0];
        bool is_sign = is_terminal(marked, first) && follows_nonterminal(bare, first);
        if (is_sign && signs[first] == NO_SYMBOL)
            signs[first] = builder_fresh_symbol(&builder, "prefix ", symbol_name(marked, first));
        Symbols rhs = {0};
        for (int i = 0; i < rule->length; i++) {
            LIST_PUSH(rhs, is_sign && rule->rhs[i] == first ? signs[first] : rule->rhs[i]);
            is_sign &= rule->rhs[i] != first;
        }
        Rule *copy = builder_rule(&builder, rule->lhs, rhs.items, rule->length);
        *copy = (Rule){copy->lhs,  copy->rhs,          copy->length,
                       rule->prec, .mark = rule->mark, .offset = rule->offset};
        free(rhs.items);
    }
    for (Symbol terminal = 0; terminal < bare->terminal_count; terminal++)
        if (signs[terminal] != NO_SYMBOL)
            builder.symbols.items[signs[terminal]].text = symbol_name(marked, terminal);
    free(signs);
    adopt(relations, builder_finish(&builder));
}

/* A sign is a terminal that the user's grammar lacks, and its text is the name of its token. */
static void find_signs(Relations *relations) {
    const Grammar *grammar = relations->grammar;
    relations->signs = filled_ints((size_t)grammar->terminal_count, NO_SYMBOL);
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        if (symbol_kind(relations->emitter, grammar, terminal) < 0)
            relations->signs[grammar_find(grammar, grammar->symbols[terminal].text)] = terminal;
}

/* Whether `last` can come straight before a token that is no sign, as in `last -` or at the end of
 * its left operand. */
static bool can_touch(const PrecedenceTable *table, Symbol last, Symbol terminal) {
    const Grammar *grammar = table->grammar;
    bool ends_operand = precedence_relation(table, last, terminal) & RELATION_GREATER;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] == last &&
                (i + 1 < rule->length ? rule->rhs[i + 1] == terminal : ends_operand))
                return true;
    return false;
}

/* The token before must tell which of the two a token is. */
static Objection check_signs(const Relations *relations) {
    const Grammar *grammar = relations->grammar;
    for (Symbol terminal = 0; terminal < grammar->end; terminal++)
        for (Symbol last = 0; last < grammar->end; last++)
            if (terminal_after(relations->table, relations->signs, last, terminal) != terminal &&
                can_touch(relations->table, last, terminal))
                return object_to_cell(relations->table, last, terminal,
                                      "the second may or may not start an operand there");
    return (Objection){0};
}

static Objection find_relations(Relations *relations) {
    Objection objection = tabulate(relations);
    if (objection.text) {
        free(objection.text);
        separate_signs(relations);
        objection = tabulate(relations);
    }
    find_signs(relations);
    return objection.text ? objection : check_signs(relations);
}

/* A declaration that settles a conflict of a rule with one symbol has no relation to stand for it.
 * This looks at the rules as written, since inlining may have taken that one away. */
static Objection find_ranked_name(const LrTable *lalr) {
    const Grammar *grammar = lalr->grammar;
    LrCell cell = {0};
    int found = 0;
    for (int number = 0; !found && number < (int)lalr->automaton->states.count; number++) {
        const LrState *state = &lalr->automaton->states.items[number];
        for (int i = 0; i < state->reduction_count; i++) {
            const Rule *rule = &grammar->rules[state->reductions[i]];
            if (rule->length > 1 || !rule->precedence.level)
                continue;
            FOR_EACH_BIT (terminal, lr_lookahead(lalr, number, i), lalr->sets->width) {
                lr_cell(lalr, number, terminal, &cell);
                found = cell.is_resolved ? state->reductions[i] : found;
            }
        }
    }
    free(cell.rules.items);
    return found ? object_to_ranking(grammar, found) : (Objection){0};
}

/* Where LALR(1) has a conflict, two derivations may differ in unit rules, which the relations do
 * not see. This comes last, as the other objections say more. */
static Objection object_to_ambiguity(const LrTable *lalr) {
    if (lalr->conflict_count == 0)
        return find_ranked_name(lalr);
    LrConflict conflict = lalr->conflicts.items[0];
    const LrState *state = &lalr->automaton->states.items[conflict.state];
    Text text = {0};
    text_add(&text, "cannot settle a conflict that LALR(1) has too: ");
    text_add_owned(&text, lr_conflict_text(lalr, conflict));
    return (Objection){text_take(&text), lalr->grammar->rules[state->reductions[0]].offset};
}

bool relations_open(Relations *relations, Emitter *emitter) {
    *relations = (Relations){.emitter = emitter};
    if (!check_without_lr(emitter, PRECEDENCE_TITLE))
        return false;
    Budget *budget = &emitter->options.budget;
    adopt(relations, with_marks_as_symbols(emitter->grammar));
    Lalr lalr = lalr_new(emitter->grammar, budget);
    if (!lalr.table)
        report(emitter, (Objection){budget_complaint(budget), 0});
    bool is_ready =
        lalr.table &&
        report(emitter, make_operator_grammar(relations, lalr.table->resolved_count > 0)) &&
        report(emitter, find_relations(relations));
    if (is_ready) {
        relations->prefixes = prefixes_new(relations->marked, relations->table, budget);
        is_ready = report(emitter, relations->prefixes.objection) &&
                   report(emitter, object_to_ambiguity(lalr.table));
        relations->prefixes.objection.text = NULL;
    }
    lalr_free(&lalr);
    return is_ready;
}

void relations_free(Relations *relations) {
    prefixes_free(&relations->prefixes);
    free(relations->signs);
    precedence_table_free(relations->table);
    grammar_free(relations->grammar);
    grammar_free(relations->marked);
}

const Action *step_action(const Relations *relations, Symbol mark) {
    return marked_action(relations->emitter, mark_word(relations->marked, mark));
}

void emit_expected_after_prefixes(const Relations *relations) {
    const Prefixes *prefixes = &relations->prefixes;
    if (!names_expected(relations->emitter))
        return;
    Symbols *lists = allocate(prefixes->list.count, sizeof *lists);
    for (size_t number = PREFIX_BOTTOM; number < prefixes->list.count; number++) {
        const Prefix *prefix = &prefixes->list.items[number];
        if (find_move(prefix, NO_SYMBOL, OPERAND_NONE))
            continue; /* what may follow depends on the handles below */
        for (Symbol token = 0; token < relations->grammar->end; token++) {
            Symbol terminal =
                terminal_after(relations->table, relations->signs, prefix->last, token);
            bool opens =
                prefix->wants_operand &&
                precedence_relation(relations->table, prefix->last, terminal) == RELATION_LESS;
            if (find_move(opens ? &prefixes->list.items[PREFIX_NONE] : prefix, terminal,
                          OPERAND_NONE))
                LIST_PUSH(lists[number], token);
        }
    }
    emit_expected(relations->emitter, relations->grammar, lists, (int)prefixes->list.count);
    for (size_t number = 0; number < prefixes->list.count; number++)
        free(lists[number].items);
    free(lists);
}
