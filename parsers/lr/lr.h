/* The LR methods: LR(0), SLR(1), LALR(1) and LR(1). The stack holds states of an automaton, each a
 * set of the rules that could be under way. The top state and the next terminal pick an action. For
 * `exprlab grammar etf`, on id*id:
 *
 *     stack      symbols   input       action
 *     0                    id * id $   shift, go to 5
 *     0 5        id        * id $      reduce F -> id: pop 5, and 0 goes to 3 on F
 *     0 3        F         * id $      reduce T -> F, go to 2
 *     0 2        T         * id $      shift, go to 7
 *
 * State 2 holds both E -> T • and T -> T • * F. LR(0) cannot choose there; SLR(1) shifts, because *
 * cannot follow E. The four methods differ only in how well they know what can follow.
 *
 * Read lr0.c, table.c and step.c, then lalr.c and lr1.c. generate.h turns a table into C,
 * and parse.c is what that gives for calc. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/lr/table.h"

void lr_fit(Fit *fit);

Verdict lr_verdict(const LrTable *table);

void lr_step(Stepper *stepper, const LrTable *table);
