/* What is legal in a grammar but probably not meant, or bound to trouble some method. */
#pragma once

#include "parsers/grammar/read/reader.h"

/* Both add to the reading's messages, so its source must still be there. */

/* Probably misspelt, unproductive and unreachable symbols, and cycles. */
void warn_of_mistakes(Reading *reading);
/* Direct, indirect and hidden left recursion. */
void warn_of_left_recursion(Reading *reading);
