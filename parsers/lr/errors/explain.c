#include <stdlib.h>

#include "parsers/lr/errors/explain.h"
#include "parsers/lr/errors/losses.h"

/* %expect speaks of the table that Yacc builds. */
static void add_count(Text *reason, const LrTable *table, bool is_shift_reduce) {
    size_t count = is_shift_reduce ? table->shift_reduce : table->reduce_reduce;
    Expectation expected = is_shift_reduce ? table->grammar->expected_shift_reduce
                                           : table->grammar->expected_reduce_reduce;
    bool is_expected = expected.is_declared && table->method == LR_LALR;
    if (count > 0 || is_expected)
        text_format(reason, ", %zu %s/reduce", count, is_shift_reduce ? "shift" : "reduce");
    if (is_expected)
        text_format(reason, " (%%expect%s %d)", is_shift_reduce ? "" : "-rr", expected.count);
}

static Verdict with_unreduced(Verdict verdict, const LrTable *table) {
    if (table->resolved_count == 0)
        return verdict;
    Losses losses = find_losses(table);
    size_t count = losses.unreduced.count;
    Text reason = {0};
    text_add_owned(&reason, verdict.reason);
    if (count > 0) {
        text_add(&reason, "; but it never reduces ");
        text_add_owned(&reason, rule_text(table->grammar, losses.unreduced.items[0]));
    }
    if (count > 1)
        text_format(&reason, ", nor %zu more", count - 1);
    losses_free(&losses);
    return (Verdict){verdict.answer, text_take(&reason)};
}

Verdict lr_verdict(const LrTable *table) {
    Text reason = {0};
    text_format(&reason, "%zu states", table->automaton->states.count);
    add_count(&reason, table, true);
    add_count(&reason, table, false);
    if (table->conflict_count == 0) {
        text_add(&reason, ", no conflicts");
        return with_unreduced(conflict_free(&reason, table->resolved_count), table);
    }
    return refuted(text_take(&reason), lr_conflict_text(table, table->conflicts.items[0]));
}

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

Explanation lr_explain(const LrTable *table, LrConflict conflict, const Routes *routes) {
    LrCell cell = {0};
    lr_cell(table, conflict.state, conflict.terminal, &cell);
    Explanation explanation = {.kind =
                                   cell.shift.kind == LR_ERROR ? "reduce/reduce" : "shift/reduce",
                               .row = NO_SYMBOL,
                               .state = conflict.state,
                               .terminal = conflict.terminal,
                               .input = lr_input(routes, table, conflict)};
    add_items(&explanation, table, &cell);
    free(cell.rules.items);
    return explanation;
}

const char *lr_why_settled(const LrTable *stronger, int core, Symbol terminal) {
    static const char *const reasons[] = {
        [LR_SLR] = "which reduces only before a terminal in FOLLOW",
        [LR_LALR] = "which knows what can follow in this very state",
        [LR_LR1] = "which does not merge states that have different lookaheads"};
    LrCell cell = {0};
    bool is_settled = true;
    for (int state = 0; is_settled && state < (int)stronger->automaton->states.count; state++)
        is_settled = stronger->automaton->states.items[state].core != core ||
                     lr_cell(stronger, state, terminal, &cell) < 2;
    free(cell.rules.items);
    return is_settled ? reasons[stronger->method] : NULL;
}
