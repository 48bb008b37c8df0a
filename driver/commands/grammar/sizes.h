/* A table is laid out in memory before it is written, and can be far larger than the bits it is
 * made from. These estimate its bytes, to be checked against the budget first. */
#pragma once

#include "parsers/lr/table.h"

size_t grid_bytes(size_t rows, size_t columns);
/* For naming all the members of the matrix's first rows. */
size_t named_sets_bytes(const Grammar *grammar, BitMatrix sets, size_t rows);
/* Whether the budget allows for writing out all the items. */
bool item_sets_fit(const LrTable *table, Budget *budget);
