/* The language of a table that may have conflicts: what a parser accepts if it tries every action
 * that the declarations have left in a cell. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/lr/table.h"

/* ANSWER_UNDECIDED if a short search does not tell. The work done is added to `steps`. */
Answer lr_recognises(const LrTable *table, const Symbol *terminals, int count, size_t *steps);
