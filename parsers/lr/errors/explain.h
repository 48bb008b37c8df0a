/* Saying why a cell of an LR table holds a conflict, with an input that reaches it. */
#pragma once

#include "parsers/lr/errors/ambiguity.h"
#include "parsers/lr/lr.h"

/* `routes` are those of the table's automaton. */
Explanation lr_explain(const LrTable *table, LrConflict conflict, const Routes *routes);
/* Why a stronger table has no conflict on `terminal` in the states that have the items of the LR(0)
 * state `core`; NULL if it has one too. */
const char *lr_why_settled(const LrTable *stronger, int core, Symbol terminal);
