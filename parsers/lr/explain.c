#include <stdlib.h>

#include "parsers/common/explanation.h"

static void add_items(Explanation *explanation, const LrTable *table, const LrCell *cell) {
    const Grammar *grammar = table->grammar;
    Closure closure = {0};
    close_state(&closure, grammar, &table->automaton->states.items[explanation->state]);
    if (cell->shift.kind == LR_ACCEPT)
        add_choice(explanation, format_string("accept"), 0, item_text(grammar, 0, 1));
    for (size_t i = 0; i < closure.items.count && cell->shift.kind == LR_SHIFT; i++) {
        Item item = closure.items.items[i];
        if (item_symbol(grammar, item) == explanation->terminal)
            add_choice(explanation, format_string("shift"), item.rule,
                       item_text(grammar, item.rule, item.dot));
    }
    for (size_t i = 0; i < cell->rules.count; i++) {
        int rule = cell->rules.items[i];
        add_choice(explanation, format_string("reduce %d", rule), rule,
                   item_text(grammar, rule, grammar->rules[rule].length));
    }
    closure_free(&closure);
}

/* Whether no state with the same items has a conflict on the terminal. */
static bool is_free_of(const LrTable *table, int core, Symbol terminal) {
    LrCell cell = {0};
    bool is_free = true;
    for (int state = 0; is_free && state < (int)table->automaton->states.count; state++)
        is_free = table->automaton->states.items[state].core != core ||
                  lr_cell(table, state, terminal, &cell) < 2;
    free(cell.rules.items);
    return is_free;
}

/* NULL if the conflict stays under every method that fits the budget. */
static char *advise_stronger_method(Analysis *analysis, LrMethod tried, int core, Symbol terminal) {
    static const char *const reasons[] = {
        [LR_SLR] = "which reduces only before a terminal in FOLLOW",
        [LR_LALR] = "which knows what can follow in this very state",
        [LR_LR1] = "which does not merge states that have different lookaheads"};
    for (LrMethod method = tried + 1; method < LR_METHOD_COUNT; method++) {
        const LrTable *table = analysis_lr(analysis, method);
        if (table && is_free_of(table, core, terminal))
            return format_string("use %s, %s%s", class_title(method_of_lr(method)), reasons[method],
                                 table->conflict_count ? "; other conflicts remain" : "");
    }
    return NULL;
}

/* The terminal that would lend the rule its precedence, or NO_SYMBOL. */
static Symbol precedence_lender(const Grammar *grammar, const Rule *rule) {
    Symbol source = rule->prec;
    for (int i = rule->length - 1; i >= 0 && source == NO_SYMBOL; i--)
        if (is_terminal(grammar, rule->rhs[i]) && !grammar->only_explicit_precedence)
            source = rule->rhs[i];
    return source;
}

static char *advise_change(const Grammar *grammar, const Explanation *explanation,
                           const LrCell *cell) {
    Text advice = {0};
    int rule = cell->rules.items[0];
    Symbol source = precedence_lender(grammar, &grammar->rules[rule]);
    if (!explanation->ambiguity)
        text_format(&advice, "put the choice off by inlining %s or merging rules; or ",
                    symbol_name(grammar, grammar->rules[rule].lhs));
    if (cell->shift.kind != LR_SHIFT)
        text_add(&advice, explanation->ambiguity ? "remove one of the two derivations"
                                                 : "use a parser with more lookahead");
    else if (source != NO_SYMBOL)
        advise_precedence(&advice, grammar, source, explanation->terminal);
    else
        text_format(&advice, "give rule %d a %%prec, and '%s' a precedence", rule,
                    symbol_name(grammar, explanation->terminal));
    return text_take(&advice);
}

Explanation explain_lr_conflict(Explainer *explainer, const LrTable *table, LrConflict conflict,
                                size_t steps) {
    LrCell cell = {0};
    lr_cell(table, conflict.state, conflict.terminal, &cell);
    int core = table->automaton->states.items[conflict.state].core;
    Explanation explanation = {
        .kind = cell.shift.kind == LR_ERROR ? "reduce/reduce" : "shift/reduce",
        .state = conflict.state,
        .row = NO_SYMBOL,
        .terminal = conflict.terminal,
        .input = lr_input(explainer_routes(explainer, table), table, conflict),
        .advice =
            advise_stronger_method(explainer->analysis, table->method, core, conflict.terminal)};
    add_items(&explanation, table, &cell);
    if (!explanation.advice) {
        const LrTable *lalr = analysis_lr(explainer->analysis, LR_LALR);
        if (lalr)
            explanation.ambiguity = find_ambiguity(explainer_routes(explainer, lalr), lalr,
                                                   (LrConflict){core, conflict.terminal}, steps);
        explanation.advice = advise_change(table->grammar, &explanation, &cell);
    }
    free(cell.rules.items);
    return explanation;
}
