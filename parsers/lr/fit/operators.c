#include "parsers/lr/fit/operators.h"

#include <stdlib.h>

Lalr lalr_new(const Grammar *grammar, Budget *budget) {
    Lalr lalr = {.sets = sets_new(grammar, budget)};
    lalr.automaton = lalr.sets ? lr0_automaton(grammar, budget) : NULL;
    lalr.table = lalr.automaton ? lr_table_new(LR_LALR, lalr.automaton, lalr.sets, budget) : NULL;
    return lalr;
}

void lalr_free(Lalr *lalr) {
    lr_table_free(lalr->table);
    automaton_free(lalr->automaton);
    sets_free(lalr->sets);
}

/* Each {} of `pattern` stands for a string, which this frees. */
static Objection object(const Rule *rule, const char *pattern, char *first, char *second) {
    Text text = {0};
    for (const char *at = pattern; *at; at++) {
        if (*at != '{') {
            text_add_bytes(&text, at, 1);
            continue;
        }
        text_add_owned(&text, first);
        first = second;
        at++;
    }
    return (Objection){text_take(&text), rule->offset};
}

static char *quoted_name(const Grammar *grammar, Symbol symbol) {
    return format_string("'%s'", symbol_name(grammar, symbol));
}

static Objection find_unranked(const Sets *sets, Symbol nonterminal) {
    const Grammar *grammar = sets->grammar;
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *before = &grammar->rules[info->rules[i]];
        for (int j = 0; has_right_operand(before) && j < info->rule_count; j++) {
            const Rule *after = &grammar->rules[info->rules[j]];
            if (has_left_operand(after) && rank_operators(sets, before, after) == PREFER_UNKNOWN)
                return object(before,
                              "no declaration says which takes the operand when {} is followed "
                              "by {}",
                              rule_text(grammar, info->rules[i]),
                              rule_text(grammar, info->rules[j]));
        }
    }
    return (Objection){0};
}

static bool is_operand(const Rule *rule, int position) {
    return (position == 0 && has_left_operand(rule)) ||
           (position == rule->length - 1 && has_right_operand(rule));
}

/* One of the `tokens` that can come after a position of a rule, or NO_SYMBOL. */
static Symbol token_after(const Sets *sets, const Rule *rule, int position, const Bits *tokens) {
    Bits *after = allocate(sets->width, sizeof *after);
    if (add_first(sets, rule->rhs + position + 1, rule->length - position - 1, after))
        bits_unite(after, follow_set(sets, rule->lhs), sets->width);
    for (size_t i = 0; i < sets->width; i++)
        after[i] &= tokens[i];
    Symbol token = bits_next(after, sets->width, 0);
    free(after);
    return token;
}

/* With S -> E * x, the declarations rank that * too, and so reject a + b * x. Layers would not. */
static Objection find_outside_use(const Sets *sets, Symbol nonterminal) {
    const Grammar *grammar = sets->grammar;
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    Bits *tokens = allocate(sets->width, sizeof *tokens);
    for (int i = 0; i < info->rule_count; i++)
        add_operator_tokens(sets, &grammar->rules[info->rules[i]], tokens);
    Objection objection = {0};
    for (int number = 1; number < grammar->rule_count && !objection.text; number++) {
        const Rule *rule = &grammar->rules[number];
        for (int i = 0; i < rule->length && !objection.text; i++) {
            if (rule->rhs[i] != nonterminal || is_operand(rule, i))
                continue;
            Symbol token = token_after(sets, rule, i, tokens);
            if (token != NO_SYMBOL)
                objection =
                    object(rule, "the operator {} can also come after a whole expression, at {}",
                           quoted_name(grammar, token), item_text(grammar, number, i + 1));
        }
    }
    free(tokens);
    return objection;
}

static bool is_rival(const Grammar *grammar, const Rule *rule) {
    return has_right_operand(rule) && has_rival_operators(grammar, rule->lhs);
}

/* The rival operator that has just had its right operand in this state, or 0. */
static int finished_operator(const Grammar *grammar, const LrState *state) {
    for (int i = 0; i < state->reduction_count; i++)
        if (is_rival(grammar, &grammar->rules[state->reductions[i]]))
            return state->reductions[i];
    return 0;
}

/* After an operator's right operand, only operators that want it as their left one may be under
 * way. Anything else, such as the longer form of an `if`, is caught up in their ranking. */
static Objection find_entangled(const Grammar *grammar, const LrState *state) {
    int finished = finished_operator(grammar, state);
    for (int i = 0; finished && i < state->kernel_count; i++) {
        Item item = state->kernel[i];
        const Rule *rule = &grammar->rules[item.rule];
        if (!(item.rule == finished && item.dot == rule->length) &&
            !(item.dot == 1 && has_left_operand(rule)))
            return object(rule, "where the operator {} ends, the parser may also be at {}",
                          rule_text(grammar, finished), item_text(grammar, item.rule, item.dot));
    }
    return (Objection){0};
}

Objection check_operators(const LrTable *table) {
    const Grammar *grammar = table->grammar;
    Objection objection = {0};
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        if (!objection.text && has_rival_operators(grammar, symbol))
            objection = find_unranked(table->sets, symbol);
        if (!objection.text && has_rival_operators(grammar, symbol))
            objection = find_outside_use(table->sets, symbol);
    }
    for (size_t state = 0; state < table->automaton->states.count && !objection.text; state++)
        objection = find_entangled(grammar, &table->automaton->states.items[state]);
    return objection;
}

static Objection find_settled_in(const LrTable *table, int number, LrCell *cell) {
    const Grammar *grammar = table->grammar;
    const LrState *state = &table->automaton->states.items[number];
    for (int i = 0; i < state->reduction_count; i++) {
        const Rule *rule = &grammar->rules[state->reductions[i]];
        if (!rule->precedence.level || is_rival(grammar, rule))
            continue;
        FOR_EACH_BIT (token, lr_lookahead(table, number, i), table->sets->width) {
            lr_cell(table, number, token, cell);
            if (cell->is_resolved)
                return object(rule,
                              "a declaration chooses between {} and reading {}, which are not two "
                              "operators of one nonterminal",
                              rule_text(grammar, state->reductions[i]),
                              quoted_name(grammar, token));
        }
    }
    return (Objection){0};
}

Objection find_other_settled(const LrTable *table) {
    Objection objection = {0};
    LrCell cell = {0};
    for (int state = 0; state < (int)table->automaton->states.count && !objection.text; state++)
        objection = find_settled_in(table, state, &cell);
    free(cell.rules.items);
    return objection;
}

static Rewritten layer_by_table(const LrTable *table, Budget *budget) {
    Objection objection = check_operators(table), other = find_other_settled(table);
    Rewritten result = {0};
    if (objection.text)
        result.refusal = format_string("could change the trees: %s", objection.text);
    else if (other.text && !has_any_rival_operators(table->grammar))
        result.refusal = format_string("finds no operators to put in layers: %s", other.text);
    else
        result = make_layers(table->sets, other.text != NULL, budget);
    free(objection.text);
    free(other.text);
    return result;
}

Rewritten layer_operators(const Grammar *grammar, Budget *budget) {
    Lalr lalr = lalr_new(grammar, budget);
    Rewritten result = lalr.table ? layer_by_table(lalr.table, budget)
                                  : (Rewritten){.refusal = budget_complaint(budget)};
    lalr_free(&lalr);
    return result;
}
