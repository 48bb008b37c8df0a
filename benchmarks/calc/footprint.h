/* The memory that a parser needs for calc. */
#pragma once

#include "benchmarks/calc/corpus.h"

typedef struct {
    const char *parser;
    size_t code, tables; /* bytes */
} ParserSize;

/* Measured from the object files by benchmarks/calc/parser-sizes.sh. Zeros where that was not
 * possible. */
ParserSize parser_size(const Parser *parser);

/* The most bytes that parsing writes to the C stack and the job's stack together. */
size_t peak_stack(Corpus *corpus, const Parser *parser);
