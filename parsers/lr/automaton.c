#include "parsers/lr/automaton.h"

#include <stdlib.h>

void automaton_free(Automaton *automaton) {
    if (!automaton)
        return;
    free(automaton->states.items);
    arena_free(&automaton->arena);
    free(automaton);
}

const Transition *find_transition(const LrState *state, Symbol symbol) {
    const Transition *first = state->transitions;
    for (int count = state->transition_count; count > 1; count -= count / 2)
        first += first[count / 2].symbol <= symbol ? count / 2 : 0;
    return state->transition_count > 0 && first->symbol == symbol ? first : NULL;
}

int automaton_goto(const Automaton *automaton, int state, Symbol symbol) {
    const Transition *transition = find_transition(&automaton->states.items[state], symbol);
    return transition ? transition->target : NO_STATE;
}

int kernel_position(const LrState *state, Item item) {
    int first = 0;
    for (int count = state->kernel_count; count > 1; count -= count / 2) {
        Item middle = state->kernel[first + count / 2];
        if (middle.rule < item.rule || (middle.rule == item.rule && middle.dot <= item.dot))
            first += count / 2;
    }
    return first;
}

void close_state(Closure *closure, const Grammar *grammar, const LrState *state) {
    if (!closure->position)
        closure->position = filled_ints((size_t)grammar->symbol_count, -1);
    while (closure->nonterminals.count > 0)
        closure->position[closure->nonterminals.items[--closure->nonterminals.count]] = -1;
    closure->items.count = 0;
    for (int i = 0; i < state->kernel_count; i++)
        LIST_PUSH(closure->items, state->kernel[i]);

    for (size_t i = 0; i < closure->items.count; i++) {
        Symbol next = item_symbol(grammar, closure->items.items[i]);
        if (next < grammar->terminal_count || closure->position[next] >= 0)
            continue;
        closure->position[next] = (int)closure->nonterminals.count;
        LIST_PUSH(closure->nonterminals, next);
        for (int rule = 0; rule < grammar->symbols[next].rule_count; rule++)
            LIST_PUSH(closure->items, (Item){grammar->symbols[next].rules[rule], 0});
    }
}

void closure_free(Closure *closure) {
    free(closure->items.items);
    free(closure->nonterminals.items);
    free(closure->position);
}
