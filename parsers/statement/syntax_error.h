/* The slow path: one routine words every rejection, so it reads the same from every parser. */
#pragma once

#include "parsers/statement/reader.h"

/* Describes the first token of the current statement that no sentence could continue with. */
void explain_rejection(Reader *reader, Error *error);

/* Adds advice to the message where the mistake at `error->token` is a common one. */
void add_hint(Reader *reader, Error *error);

/* `10% + 5` parses, as 10 % (+5), but its spacing says that a percentage was meant. If the parsed
 * statement has such a place, this words and locates a warning. */
bool find_percentage(Reader *reader, Error *warning);
