/* The names that a heading answers to. `Unit Price ($)` is `[Unit Price ($)]` exactly,
 * `Unit_Price` as a name, and `unit_price` in another case. */
#pragma once

#include "lexer/base/memory.h"
#include "lexer/token.h"

/* It owns them. */
typedef LIST(char *) Strings;
void strings_free(Strings *strings);

/* Each is closer than the one before. */
typedef enum { FIT_NONE, FIT_IN_OTHER_CASE, FIT_AS_NAME, FIT_EXACT } HeadingFit;

/* Both are UTF-8. */
HeadingFit heading_fit(const char *heading, const char *name);

/* 3 for `c3`; 0 for a name of any other form. */
size_t column_number(const char *name);

/* A cell's text in UTF-8, for the caller to free. What is not UTF-8 is read as Windows-1252. */
char *cell_in_utf8(Span text);
