/* Statements that run, but probably not as they were meant: habits from spreadsheets, C and prose.
 *
 *     200*10% + 5     the remainder of 2000 by +5, where a percentage was meant
 *     max(1,000)      two arguments, not a thousand
 *     =-2^2           -4 here, but 4 in the spreadsheet that it was pasted from
 *     ++i             two signs, which change nothing
 */
#pragma once

#include "parsers/statement/script.h"

enum { MOST_SLIPS = 4, MOST_WARNINGS = 100 };

/* Words and locates a warning for each kind of slip in the parsed statement. Returns how many. */
size_t find_slips(Reader *reader, Error warnings[MOST_SLIPS]);

/* The first MOST_WARNINGS about a text, each with the number of its line. */
typedef LIST(Error) Warnings;

/* Adds those about the statement just parsed, and about how its line starts. `script` is NULL for
 * a text of one line. False when out of memory. */
bool gather_warnings(Warnings *warnings, Reader *reader, Script *script);
