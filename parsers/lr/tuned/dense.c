/* Filling the tables of machine.h. */
#include <limits.h>
#include <stdlib.h>

#include "parsers/lr/tuned/machine.h"

enum { LONGEST_BYPASS = 32 };

/* The left side of A -> X •, if that is all that the state holds; or NO_SYMBOL. */
static Symbol sole_unit_rule(const ResolvedTable *resolved, int state) {
    const LrState *items = resolved->states.items[state].items;
    const Rule *rule = &resolved->grammar->rules[items->kernel[0].rule];
    bool is_sole =
        items->kernel_count == 1 && items->reduction_count == 1 && items->transition_count == 0;
    return is_sole && rule->length == 1 ? rule->lhs : NO_SYMBOL;
}

static int shortcut_for(const DenseTable *dense, const ResolvedTable *resolved, const int *row,
                        int action) {
    int width = dense->grammar->symbol_count;
    if (action < 0) {
        Reduction reduction = dense->reductions[-action];
        bool fits = reduction.length > 0 && reduction.length <= LENGTH_MASK &&
                    reduction.lhs < INT_MAX >> LENGTH_BITS;
        return fits ? ~(reduction.lhs << LENGTH_BITS | (reduction.length - 1)) : 0;
    }
    for (int left = LONGEST_BYPASS;
         left > 0 && action > 0 && (size_t)(action / width) < resolved->states.count; left--) {
        Symbol lhs = sole_unit_rule(resolved, action / width);
        if (lhs == NO_SYMBOL)
            break;
        action = row[lhs];
    }
    return action;
}

static void fill_row(DenseTable *dense, const ResolvedTable *resolved, int number) {
    const ResolvedState *state = &resolved->states.items[number];
    int width = dense->grammar->symbol_count, accepted = (int)resolved->states.count * width;
    int *row = dense->cells + (size_t)number * (size_t)width;
    int *shortcuts = dense->shortcuts + (row - dense->cells);
    for (int i = 0; i < state->entry_count; i++) {
        LrAction action = state->entries[i].action;
        row[state->entries[i].terminal] = action.kind == LR_SHIFT    ? action.value * width
                                          : action.kind == LR_REDUCE ? -action.value
                                          : action.kind == LR_ACCEPT ? accepted
                                                                     : 0;
    }
    for (int i = 0; i < state->goto_count; i++)
        row[state->gotos[i].symbol] = state->gotos[i].target * width;
    for (int i = 0; i < state->entry_count + state->goto_count; i++) {
        Symbol symbol = i < state->entry_count ? state->entries[i].terminal
                                               : state->gotos[i - state->entry_count].symbol;
        shortcuts[symbol] = shortcut_for(dense, resolved, row, row[symbol]);
    }
}

/* Accepting is shifting the end marker, to one more state whose row is empty. */
bool dense_table_fill(DenseTable *dense, const ResolvedTable *resolved, Budget *budget) {
    const Grammar *grammar = resolved->grammar;
    uint64_t cells = ((uint64_t)resolved->states.count + 1) * (uint64_t)grammar->symbol_count;
    *dense = (DenseTable){grammar, .may_go_round = resolved->table->conflict_count > 0 ||
                                                   resolved->table->resolved_count > 0};
    if (!budget_allows(budget, LIMIT_MEMORY, cells >> 28 ? SIZE_MAX : 2 * cells * sizeof(int)))
        return false;
    dense->cells = allocate(cells, sizeof(int));
    dense->shortcuts = allocate(cells, sizeof(int));
    dense->reductions = allocate((size_t)grammar->rule_count, sizeof(Reduction));
    for (int rule = 0; rule < grammar->rule_count; rule++)
        dense->reductions[rule] =
            (Reduction){grammar->rules[rule].length, grammar->rules[rule].lhs};
    for (int state = 0; state < (int)resolved->states.count; state++)
        fill_row(dense, resolved, state);
    return true;
}

void dense_table_free(DenseTable *dense) {
    free(dense->cells);
    free(dense->shortcuts);
    free(dense->reductions);
}
