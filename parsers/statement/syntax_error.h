/* The slow path: one routine words every rejection, so it reads the same from every parser. */
#pragma once

#include "parsers/statement/reader.h"

/* Describes the first token of the current statement that no sentence could continue with. */
void explain_rejection(Reader *reader, Error *error);

/* Whether more text could make a sentence of the current statement, if it is not one yet. */
bool could_be_finished(const Reader *reader);

/* Adds advice to the message where the mistake at `error->token` is a common one. */
void add_hint(Reader *reader, Error *error);

/* Whether the digits around a comma are those of 12,345. */
bool could_group_thousands(const Tokens *tokens, size_t comma);

/* Whether the statement has a leading `=`, as a spreadsheet's formula does. */
bool follows_equals_sign(const Tokens *tokens);

/* `10% + 5` parses, as 10 % (+5), but a percentage was meant. If the parsed statement has such a
 * place, this words and locates a warning. */
bool find_percentage(Reader *reader, Error *warning);
