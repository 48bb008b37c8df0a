/* Writing users' text into another language so that it stays text. */
#pragma once

#include <stdio.h>

/* None of these writes the quotes around the text, except CSV, where they are needed. Control
 * characters and invalid bytes become escapes or visible stand-ins. */
typedef enum {
    ESCAPE_TERMINAL,
    ESCAPE_MARKDOWN,     /* in a paragraph or a table cell */
    ESCAPE_LATEX,        /* in text mode; needs the preamble of document_begin() */
    ESCAPE_CSV,          /* one whole field, which no spreadsheet will take for a formula */
    ESCAPE_JSON,         /* inside "..." */
    ESCAPE_JSON_IN_HTML, /* the same, and safe inside <script> */
    ESCAPE_DOT,          /* inside a "..." label */
    ESCAPE_HTML,         /* HTML and SVG, as content or inside a quoted attribute */
    ESCAPE_C,            /* inside "...", or inside a comment */
} Escape;

void write_escaped(FILE *out, Escape language, const char *text);
/* For text that is not NUL-terminated, or that holds NULs. */
void write_escaped_bytes(FILE *out, Escape language, const char *text, size_t length);
