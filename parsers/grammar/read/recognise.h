/* Finding out a text's notation. Each takes a Reading that has only its text and options. */
#pragma once

#include "parsers/grammar/read/common/notations.h"

/* The offset of the first line that starts with the directive, and is neither in a
 * comment nor in a Yacc file's code; or the text's length. */
size_t find_directive_line(Span text, const char *directive);

Reading read_as(Reading reading, Notation notation);
/* Reads it in the first notation that claims it. */
Reading read_as_recognised(Reading reading);

/* foreign.c: if the text is in a well-known format that is not read, says so in place of the
 * messages, and returns true. Where those hold no error, only a format that can pass for BNF is
 * looked for. */
bool refuse_foreign_format(Messages *messages, const char *extension, bool has_sections);
