/* SLR(1). The rows of its table are the states of the LR(0) automaton (lr0.c). A state is a set of
 * items: rules with a dot for how much of them has been read. For a state and the next token t,
 *
 *     an item  A -> x • t y   gives   shift, and go to the state that has A -> x t • y
 *     an item  A -> x •       gives   reduce by A -> x, if t is in FOLLOW(A)
 *     the item S' -> S •      gives   accept, if t is the end marker $
 *
 * and any other cell is an error. A cell with two actions is a conflict: the grammar is not SLR(1).
 * With E -> E + T | T, T -> T * F | F, F -> ( E ) | id, state 2 and its row are
 *
 *     E -> T •                id   +        *         (   )        $
 *     T -> T • * F                 reduce   shift 7       reduce   reduce
 *
 * since FOLLOW(E) is + ) $. LR(0) has no "if": it would reduce under * too, which is a conflict.
 *
 * Shifts are the automaton's own transitions. So all that is left to do is to give each complete
 * item its lookaheads, the tokens under which it reduces. table.c then reads a cell off the two,
 * and parse.c is the loop that obeys it. */
#include "parsers/lr/lookaheads.h"

static const Bits *every_terminal(LrTable *table);

/* This serves LR(0) too, whose lookaheads are all the terminals. */
bool add_slr_lookaheads(LrTable *table, Budget *budget) {
    const Grammar *grammar = table->grammar;
    size_t count = (size_t)table->automaton->reduction_count;
    if (!budget_allows(budget, LIMIT_MEMORY, matrix_bytes(count, grammar->terminal_count)))
        return false;
    const Bits *anything = every_terminal(table);
    const Bits **next = table->lookaheads = allocate(count, sizeof(Bits *));
    for (size_t number = 0; number < table->automaton->states.count; number++) {
        const LrState *state = &table->automaton->states.items[number];
        for (int i = 0; i < state->reduction_count; i++) {
            Symbol lhs = grammar->rules[state->reductions[i]].lhs;
            *next++ = table->method == LR_SLR ? follow_set(table->sets, lhs) : anything;
        }
    }
    return true;
}

static const Bits *every_terminal(LrTable *table) {
    Bits *set = arena_allocate(&table->arena, table->sets->width, sizeof *set);
    for (Symbol terminal = 0; terminal < table->grammar->terminal_count; terminal++)
        bits_add(set, terminal);
    return set;
}
