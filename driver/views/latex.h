/* LaTeX that needs only the packages and fonts of a basic TeX installation. */
#pragma once

#include "driver/views/table.h"

/* Ends with \begin{document}. */
extern const char latex_preamble[];

void write_latex_text(FILE *out, const char *text, size_t length);
void write_latex_table(FILE *out, const Table *table);
