/* The statements of a text that may have several lines. */
#pragma once

#include "parsers/statement/reader.h"

typedef struct {
    Reader *reader;
    Span rest;
    size_t line; /* of the current statement, from 1; start at 0 */
} Script;

/* As reader_scan() and reader_next(), moving on to the next line when one is done. */
ReadStatus script_scan(Script *script, Error *error);
ReadStatus script_next(Script *script, Error *error);
