/* The DFA with the fewest states. Two states are merged if every text leads from both to the same
 * rule. For ab|cb the subset construction has a state after a and another after c, though each
 * only waits for a b; here they are one. */
#pragma once

#include "lexer/patterns/dfa.h"

/* Makes every state that some text leads to. False if they do not all fit at once, which is so for
 * any rule that calls itself. */
bool dfa_complete(Dfa *dfa);

/* DEAD_STATE keeps its number, and the others are in the order in which they were first met. */
typedef struct {
    int state_count, class_count;
    int *moves, *accepts; /* as in a Dfa */
    int *merged;          /* the state that each of the Dfa's became */
} MinimalDfa;

/* Of a complete DFA. */
MinimalDfa minimal_dfa(const Dfa *dfa);
void minimal_dfa_free(MinimalDfa *minimal);

static inline int *moves_of(const MinimalDfa *minimal, int state) {
    return minimal->moves + (size_t)state * (size_t)minimal->class_count;
}

/* Whether anything leads from it to a state that is not dead. */
bool has_moves(const MinimalDfa *minimal, int state);

/* The characters on which a row of moves leads to the target. */
CharSet characters_to(const Alphabet *alphabet, const int *row, int target);
