/* The output formats that --format names. */
#pragma once

#include "driver/io/options.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_MARKDOWN,
    FORMAT_LATEX,
    FORMAT_CSV,
    FORMAT_DOT,
    FORMAT_SVG,
    FORMAT_HTML,
    FORMAT_YACC,
} Format;

/* The format that --format names, or else the one that the ending of --output implies, or else
 * text. Exits if the ending is that of a format which the command cannot write. */
Format chosen_format(const Arguments *arguments);

bool output_ends_in(const Arguments *arguments, const char *ending);
