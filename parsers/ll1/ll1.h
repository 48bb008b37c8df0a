/* LL(1): the next token predicts each rule. Read parse.c, the loop, and then table.c.
 *
 * Below are errors/ (recovery, and explaining conflicts), fit/ (rewriting a grammar until it is
 * LL(1)), generate/ (writing C), and fast/, the generated parser that the calculator runs. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/common/stepper.h"
#include "parsers/grammar/recursion.h"
#include "parsers/ll1/table.h"

void ll1_fit(Fit *fit);
/* One step of that. */
void fit_left_recursion(Fit *fit);

Verdict ll1_verdict(const Ll1Table *table);
Explanation ll1_explain(const Ll1Table *table, Ll1Conflict conflict, const Shortest *shortest);

/* Runs until it accepts or meets an error. */
void ll1_parse(Stepper *parser, const Ll1Table *table);
void ll1_parse_with_recovery(Stepper *stepper, const Ll1Table *table);
