/* Checking that every vector scanner says what flex does. Free of CUnit, for the fuzz target. */
#pragma once

#include "parsers/statement/reader.h"

enum { LONGEST_COMPARED_LINE = 60000 };

/* Gives the line to each vector scanner, both where readable memory starts and where it ends.
 * Returns the name of one whose tokens, offsets or values are not flex's, or which does not take
 * the same lines as the others; else NULL. `taken` tells whether they took this one. */
const char *find_dissenting_scanner(Span line, bool *taken);
