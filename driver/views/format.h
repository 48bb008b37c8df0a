/* The output formats that --format names. */
#pragma once

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_MARKDOWN,
    FORMAT_LATEX,
    FORMAT_CSV,
    FORMAT_DOT,
    FORMAT_SVG,
    FORMAT_HTML,
} Format;

/* The format called "text", "json" and so on. NULL, for an option not given, is FORMAT_TEXT. */
Format format_named(const char *name);
