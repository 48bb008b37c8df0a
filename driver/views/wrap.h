/* Fitting prose to the terminal. */
#pragma once

#include <stdio.h>

/* The terminal's columns, or `otherwise` if `out` is no terminal. */
size_t terminal_width(FILE *out, size_t otherwise);

/* Writes users' text, of which `indent` columns of the first line are already filled. On a terminal
 * it is broken between words, and each further line is indented alike. */
void write_wrapped(FILE *out, const char *text, size_t indent);
