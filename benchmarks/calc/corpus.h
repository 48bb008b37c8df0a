/* A text with the output of each stage kept, so that any stage can be timed alone. */
#pragma once

#include "benchmarks/common/host.h"
#include "lexer/base/arena.h"
#include "lexer/base/memory.h"

typedef struct {
    uint8_t *kinds;
    size_t count;
} TokenString;

typedef struct {
    size_t bytes, tokens; /* the end of a statement counts as a token */
    LIST(Span) lines;
    LIST(TokenString) sentences;
    LIST(Reader) parsed; /* the reader as it stood at each sentence that parses */

    const RaceHost *host;
    Engine engine;  /* whose buffers are already large enough for everything here */
    uint8_t *kinds; /* of all sentences, end to end */
    Arena arena;
    const VectorScanner *vector_scanner; /* for the total; NULL, as at first, is flex alone */
} Corpus;

/* `text` must outlive the corpus. */
Corpus corpus_new(const RaceHost *host, Span text);
void corpus_free(Corpus *corpus);

typedef enum {
    STAGE_LEX_FLEX,
    STAGE_LEX_AUTO, /* the fastest vector scanner, and flex for the lines that it declines */
    STAGE_PARSE,
    STAGE_EVALUATE,
    STAGE_TOTAL,
    STAGE_COUNT
} TimedStage;

/* Runs one stage over the whole corpus and returns the seconds it took. The total goes from text to
 * printed numbers and worded errors, in memory. */
double time_stage(Corpus *corpus, TimedStage stage, const Parser *parser);

/* Whether two parsers give the same verdicts, nodes, values and messages throughout. If not,
 * `line` is set to the first at which they differ. The reference is fed by flex, and the other by
 * the vector scanner. */
bool results_agree(Corpus *corpus, const Parser *parser, const Parser *reference, size_t *line);
