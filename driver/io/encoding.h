/* Telling how text was saved. Marks and patterns decide; a guess is made only where it is safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "lexer/token.h"

/* Whether more bytes are needed to tell if the text starts with a byte-order mark. */
bool may_start_byte_order_mark(Span start);

/* The iconv name of the encoding that the start of a file shows, or NULL if it shows none. */
const char *detect_encoding(Span start);

enum { WINDOWS_1252_GROWTH = 3 };

/* Copies a line into `out`, which has room for WINDOWS_1252_GROWTH times its length, converting
 * each run of bytes that is not UTF-8 but is plainly Windows-1252. Returns the new length. Other
 * bytes stay, to be refused by whatever reads them outside a comment. */
size_t convert_windows_1252(Span line, char *out);
