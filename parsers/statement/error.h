/* What went wrong with a statement, and where. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "lexer/token.h"

typedef enum {
    ERROR_NONE,
    ERROR_LEXICAL,
    ERROR_SYNTAX,
    ERROR_NAME,
    ERROR_ARITY,
    ERROR_MATH,
    ERROR_LIMIT,
    ERROR_MEMORY,
    ERROR_INTERRUPTED,
} ErrorKind;

typedef struct {
    size_t token;  /* in the current statement */
    size_t column; /* these three are filled in by locate_error() */
    size_t offset; /* in bytes, in the line as it was written */
    size_t line;   /* the number of that line, if several were joined; else 0 */
    ErrorKind kind;
    bool names_function; /* the message says in which user function it arose */
    char message[320];
} Error;

/* The kind as JSON output names it. Memory and interruption count as "limit". */
const char *error_kind_name(ErrorKind kind);

/* These return false, so that a function can fail with `return set_error(...)`. */
bool set_error(Error *error, ErrorKind kind, size_t token, const char *format, ...)
    __attribute__((format(printf, 4, 5), cold));
bool extend_error(Error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3), cold));
bool set_memory_error(Error *error) __attribute__((cold));

/* A token's text for a message, cut short if it is long. */
typedef struct {
    char text[48];
} Excerpt;

Excerpt excerpt(Span span);
