/* What `exprlab parse` prints for one file. For a+b under etf:
 *
 *     sexp    (E (E (T (F a))) + (T (F b)))
 *     json    {"file": "<stdin>", "accepted": true, "errors": [], "tree": {"rule": "E", ...}}
 *     text    an outline, with a line for each node
 */
#pragma once

#include "driver/views/json.h"
#include "parsers/text/text.h"

typedef enum { PARSE_TEXT, PARSE_JSON, PARSE_SEXP } ParseFormat;

#define PARSE_FORMAT_NAMES "text|json|sexp"

/* Errors go to stderr, but in JSON they are part of the line. */
void show_parsed(const char *name, Parsed *parsed, ParseFormat format, bool shows_tree);
/* Runs the scan and takes it over. False if some text is no token. */
bool show_tokens(const char *name, const TextParser *parser, Scan scan, ParseFormat format);
