/* Names that come from a caller instead of from the scanner. */
#pragma once

#include "lexer/base/list.h"
#include "parsers/statement/error.h"

typedef LIST(char) NameBuffer;

/* Gives `text` as the scanner would see it, in the buffer, or fails if it is not one name. */
bool read_name(NameBuffer *buffer, const char *text, Span *name, Error *error);
