/* Two LR parsers that part at a conflict and later hold the same stack again. */
#pragma once

#include "parsers/lr/errors/ambiguity.h"

/* An action is the number of a rule to reduce, or this. */
enum { SHIFTED = 0 };

typedef enum {
    MOVE_START,
    MOVE_DEEPEN, /* state `a` goes under both stacks */
    MOVE_SHIFT,  /* both take symbol `a`, which may be a nonterminal */
    MOVE_REDUCE, /* parser `b` reduces rule `a` */
} ForkMove;

/* The parsers start with `first_actions`. On success `stack` gets the states that both end with;
 * otherwise there are no moves. The caller frees both lists. */
Moves rejoin(const Routes *routes, const LrTable *lalr, LrConflict conflict,
             const int first_actions[2], size_t steps, Ints *stack);
