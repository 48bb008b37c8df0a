/* Recursive descent: a function for each nonterminal. In the order to read them:
 *
 *     parse.c             the calculator's parser, written by hand
 *     parse_textbook.c    the same for the smaller textbook grammar
 *     backtracking.c      the method for any grammar, step by step
 *
 * Below are fit/, and generate/, which writes such functions for a user's grammar. */
#pragma once

#include "parsers/ll1/ll1.h"

void descent_fit(Fit *fit);

/* It does where the table has conflicts, unless the fit has found that they can go by default. */
static inline bool descent_backtracks(const Ll1Table *table) {
    return table->conflict_count > 0 && table->yielding.count == 0;
}

void descent_parse(Stepper *stepper, const Ll1Table *table);
