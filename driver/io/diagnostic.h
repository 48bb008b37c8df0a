/* A message about a place in the user's text, with the line and a caret under it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef struct {
    const char *source; /* a file name, or such as "<stdin>" */
    size_t line;        /* from 1; 0 if the message is about the whole source */
    size_t column;      /* in characters, from 1 */
    const char *text;   /* that line without its end; NULL to show none */
    size_t length;
    size_t offset; /* of the column in bytes, if known, else 0: saves counting on a long line */
    bool guessed;  /* the line was read as Windows-1252 */
} Place;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

void print_diagnostic(FILE *out, Place place, Severity severity, const char *message);
/* A note on stderr about a whole source. Frees the text; for NULL it does nothing. */
void print_note(const char *source, char *text);

/* The place of a line and column in a whole text whose lines end in '\n'. */
Place place_in_text(const char *source, const char *text, size_t length, size_t line,
                    size_t column);
