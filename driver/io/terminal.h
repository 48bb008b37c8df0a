/* Showing text safely: colour, display width, and the program's own messages. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "parsers/statement/front_end.h"

typedef enum { EXIT_OK = 0, EXIT_REJECTED = 1, EXIT_TROUBLE = 2 } ExitStatus;

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_DIM, STYLE_BAD, STYLE_GOOD, STYLE_NOTE } Style;

/* The escape sequence for a style; "" unless `out` is a terminal and NO_COLOR is unset. */
const char *style(FILE *out, Style wanted);

/* Writes users' text with a tab as a space, and any other control character or invalid byte as a
 * visible stand-in one column wide. */
void write_visible(FILE *out, const char *text, size_t length);
/* The columns that write_visible() fills. */
size_t display_width(const char *text, size_t length);

/* Prints "exprlab: error: ..." on stderr. Users' text in the message is made visible. */
void print_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The same, then exits with EXIT_TROUBLE: for wrong usage and files that cannot be used. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* From now on, every error, warning and note is put in the terms of this front end. */
void set_front_end(FrontEnd words);
/* For a message that is shown some other way. The caller frees it. */
char *in_front_end_terms(const char *message);
/* As write_visible(), in those terms. */
void write_message(FILE *out, const char *message);
