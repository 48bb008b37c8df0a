/* Character and string literals with C's escapes. */
#pragma once

#include "parsers/grammar/read/common/characters.h"

typedef enum {
    LITERAL_BYTES,     /* what it is to a C compiler */
    LITERAL_PRINTABLE, /* the same, but unprintable characters are left as escapes */
    LITERAL_DISTINCT,  /* and so is a backslash, which tells "\n" from "\\n" */
} LiteralForm;

/* Replaces `text` by what is between the quotes of a character or string literal. */
void decode_literal(Span literal, LiteralForm form, Text *text);
/* Such as \q, which decode_literal() takes for q. */
bool has_unknown_escape(Span literal);
