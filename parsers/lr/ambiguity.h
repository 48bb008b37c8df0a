/* A bounded search for a sentence with two trees. Ambiguity is undecidable, so finding none proves
 * nothing. */
#pragma once

#include "parsers/common/leading_input.h"

typedef struct {
    Symbols sentence;
    /* Each tree in postorder, as an LR parser builds it: a rule's number for a reduction, and
     * SHIFTED for the next terminal of the sentence. */
    Ints trees[2];
} Ambiguity;

enum { SHIFTED = 0 };

/* Follows the actions of a conflict for at most `steps` steps, and returns NULL if they do not meet
 * again. `lalr` is the LALR(1) table and `routes` are those of its automaton. */
Ambiguity *find_ambiguity(const Routes *routes, const LrTable *lalr, LrConflict conflict,
                          size_t steps);
void ambiguity_free(Ambiguity *ambiguity);
