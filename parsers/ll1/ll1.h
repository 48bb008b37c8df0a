/* LL(1): a stack of the symbols still expected, and a table in which the nonterminal on top and the
 * next terminal pick a rule. For T -> F T', T' -> * F T' | ε, F -> id:
 *
 *     stack     input   action
 *     $ T       id $    expand T -> F T'
 *     $ T' F    id $    expand F -> id
 *     $ T' id   id $    match id
 *     $ T'      $       expand T' -> ε, as $ can follow T'
 *     $         $       accept
 *
 * Read table.c, then step.c, which is this loop. segments.h makes it fast. generate.h writes
 * either as C, for any grammar; parse.c is what it writes for calc. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/grammar/recursion.h"
#include "parsers/ll1/table.h"

/* Removes left recursion, then factors out common prefixes, each only while there are conflicts. */
void ll1_fit(Fit *fit);
/* The two halves of that. With `must_settle_all`, factoring is kept only if it gives LL(1). */
void fit_left_recursion(Fit *fit);
void fit_common_prefixes(Fit *fit, bool must_settle_all);
/* Builds the table just to see; ANSWER_UNDECIDED past the budget. */
Answer is_ll1(const Grammar *grammar, Budget budget);

Verdict ll1_verdict(const Ll1Table *table);
Explanation ll1_explain(const Ll1Table *table, Ll1Conflict conflict, const Shortest *shortest);
void ll1_step(Stepper *stepper, const Ll1Table *table);
