/* A pattern as a function that a person might write. For [0-9]+("."[0-9]+)? its body is
 *
 *     const char *past = NULL;
 *     if (!isdigit((unsigned char)*at))
 *         return NULL;
 *     while (isdigit((unsigned char)*at))
 *         at++;
 *     if (*at == '.') {
 *         past = at;                       the match ends here, if what follows is no fraction
 *         ...
 *     }
 *     return at;
 *
 * That is recursive descent over characters, so the pattern must be LL(1): the next byte settles
 * every choice. */
#pragma once

#include "lexer/patterns/pattern.h"
#include "parsers/emit/writer.h"

/* The one text that a pattern matches, for the caller to free, or NULL. With `reads_bytes`, a
 * character is a byte. */
char *literal_of(const Pattern *pattern, bool reads_bytes);
/* The characters of a pattern such as [ \t]+, for strspn() and for the caller to free; or NULL. */
char *span_of(const Pattern *pattern);

/* Whether the pattern is small and LL(1), and treats all that is not ASCII alike. */
bool has_matcher(const Pattern *pattern, bool reads_bytes);
/* Writes the statements, which return where the longest match from `at` ends, or NULL. */
void emit_matcher(Writer *out, const Pattern *pattern, bool reads_bytes);
