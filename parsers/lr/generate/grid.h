/* ACTION and GOTO in C, as `exprlab grammar` shows them:
 *
 *     state    +    id     $
 *         1 {S(3),   0,  ACC},
 */
#pragma once

#include "parsers/emit/skeleton.h"
#include "parsers/lr/fit/resolved.h"

/* Sets the skeletons' `states`, `cell_type`, `forbids` and `laid_out`. */
void describe_grids(Writer *out, const ResolvedTable *resolved);
/* Fills the holes `action` and `goto`. A whole ACTION table is for a parser with no default
 * reductions: it has every reduction, and 0 for every error. */
void fill_grids(Section *section, const ResolvedTable *resolved, bool is_whole);
