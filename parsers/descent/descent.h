/* Recursive descent: a function for each nonterminal, which reads one of its rules from left to
 * right, matching terminals and calling nonterminals. For S -> c A d, A -> a b | a, on cad:
 *
 *     calls   input     action
 *             c a d $   call S -> c A d, and match c
 *     S       a d $     call A -> a b, and match a
 *     S A     d $       fail, as b is due
 *     S       a d $     backtrack: try A -> a, match a, and return
 *     S       d $       match d, and return
 *
 * Read parse_textbook.c, then parse.c: both are written by hand, and never need to backtrack.
 * step.c does the same for any grammar, and narrows its choices down with the LL(1) table.
 * generate.c writes such functions for any grammar that needs no backtracking. */
#pragma once

#include "parsers/ll1/ll1.h"

void descent_fit(Fit *fit);
/* Backtracks where the table has conflicts. */
void descent_step(Stepper *stepper, const Ll1Table *table);
