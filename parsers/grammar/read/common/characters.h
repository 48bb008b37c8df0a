/* Small questions about a grammar's text, which the readers share. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lexer/base/text.h"
#include "lexer/token.h"

/* Spaces of any width; not a line end. */
bool is_blank(uint32_t code);
bool is_one_of(char character, const char *set);
/* Whether `text` is among the items of a list that has spaces between them. */
bool is_listed(const char *list, const char *text);
bool span_is_listed(const char *list, Span text);
/* The offset of the first `wanted` at or after `from`; the text's length if there is none. */
size_t span_find(Span text, size_t from, const char *wanted);
/* The offset of the first line that starts with `word`, blanks aside; or the text's length. */
size_t find_line_starting(Span text, const char *word);

/* For names of symbols: what cannot be printed is added as an escape. */
void add_printable_character(Text *text, uint32_t code);
void add_printable_span(Text *text, Span span);

/* Whether a comment, delimiters included, says no more than "empty", "nothing" or the like. */
bool is_comment_for_empty(Span comment);
