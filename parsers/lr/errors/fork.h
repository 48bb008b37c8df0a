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

typedef struct {
    const Routes *routes;
    const LrTable *lalr;
    LrConflict conflict;
    int first_actions[2];
    /* Only the shortest way into each state goes under the stacks, and only the rules that began
     * first are continued. That misses some sentences, but spares a search the dozens of places
     * where an expression can stand, and of operators that can follow it. */
    bool is_narrow;
    size_t steps;
} Parting;

typedef struct {
    Moves moves; /* none if they did not meet again */
    Ints stack;  /* the states that both end with */
    bool gave_up;
} Reunion;

/* The caller frees both lists. */
Reunion rejoin(const Parting *parting);
