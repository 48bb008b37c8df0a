/* The LR methods: LR(0), SLR(1), LALR(1) and LR(1). In the order to read them:
 *
 *     parse.c    the loop, which all four share
 *     slr.c      how its table is filled, and what makes it SLR(1)
 *     lr0.c      the automaton whose states are the table's rows
 *     table.c    one cell: its actions, and what precedence declarations do to them
 *     lalr.c, lr1.c    sharper lookaheads
 *
 * automaton.c, item_set.c and flow.c serve those. Below are errors/ (recovery, and explaining
 * conflicts), fit/, generate/ (writing C), tuned/ (a quicker loop, for whole files), and fast/, the
 * generated SLR(1) parser that the calculator runs. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/lr/table.h"

void lr_fit(Fit *fit);

Verdict lr_verdict(const LrTable *table);

/* Runs until it accepts or meets an error. */
void lr_parse(Stepper *parser, const LrTable *table);
void lr_parse_with_recovery(Stepper *stepper, const LrTable *table);
