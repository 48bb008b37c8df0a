#include "parsers/lr/errors/losses.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

static bool is_taken(const LrTable *table, int state, Transition move) {
    if (!is_terminal(table->grammar, move.symbol))
        return true;
    for (int i = 0; i < table->automaton->states.items[state].reduction_count; i++)
        if (bits_has(lr_lookahead(table, state, i), move.symbol))
            return lr_action(table, state, move.symbol).kind == LR_SHIFT;
    return true;
}

static void note_reductions(const LrTable *table, int state, bool *is_reduced) {
    const LrState *items = &table->automaton->states.items[state];
    for (int i = 0; i < items->reduction_count; i++)
        FOR_EACH_BIT (terminal, lr_lookahead(table, state, i), table->sets->width) {
            if (is_reduced[items->reductions[i]])
                break;
            LrAction action = lr_action(table, state, terminal);
            if (action.kind == LR_REDUCE)
                is_reduced[action.value] = true;
        }
}

static Ints useful_rules_left(const Grammar *grammar, const bool *is_reduced) {
    bool *productive = find_productive(grammar);
    bool *useful = allocate((size_t)grammar->symbol_count, sizeof *useful);
    useful[grammar->start] = true;
    spread_reachable(grammar, productive, useful);
    Ints rules = {0};
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        if (!is_reduced[number] && useful[rule->lhs] &&
            flagged_prefix(productive, rule->rhs, rule->length) == rule->length)
            LIST_PUSH(rules, number);
    }
    free(productive);
    free(useful);
    return rules;
}

Losses find_losses(const LrTable *table) {
    bool *is_reached = allocate(table->automaton->states.count, sizeof *is_reached);
    bool *is_reduced = allocate((size_t)table->grammar->rule_count, sizeof *is_reduced);
    Ints pending = {0};
    LIST_PUSH(pending, 0);
    is_reached[0] = true;
    while (pending.count > 0) {
        int state = pending.items[--pending.count];
        const LrState *items = &table->automaton->states.items[state];
        note_reductions(table, state, is_reduced);
        for (int i = 0; i < items->transition_count; i++) {
            Transition move = items->transitions[i];
            if (!is_reached[move.target] && is_taken(table, state, move)) {
                is_reached[move.target] = true;
                LIST_PUSH(pending, move.target);
            }
        }
    }
    Losses losses = {is_reached, useful_rules_left(table->grammar, is_reduced)};
    free(pending.items);
    free(is_reduced);
    return losses;
}

void losses_free(Losses *losses) {
    free(losses->is_reached);
    free(losses->unreduced.items);
}

bool strands_a_rule(const LrTable *table) {
    if (table->conflict_count > 0 || table->resolved_count == 0)
        return false;
    Losses losses = find_losses(table);
    bool does = losses.unreduced.count > 0;
    losses_free(&losses);
    return does;
}
