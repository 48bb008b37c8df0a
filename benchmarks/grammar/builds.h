/* The entrants of `bench -g`: generated, compiled, and linked with harness/.
 *
 * Where a loop falls within a cache line can move a parser's speed by several percent. So the same
 * objects are linked into LAYOUTS programs, in each of which every parser starts 16 bytes further
 * into its line, and the rounds take those in turn. */
#pragma once

#include "benchmarks/grammar/race_grammar.h"
#include "benchmarks/grammar/toolchain.h"
#include "benchmarks/race.h"

enum { LAYOUTS = 4 };

typedef struct {
    Parser parser;  /* only its name and title */
    char *left_out; /* why, or NULL */
    Method method;
    ParserStyle style;
    bool may_differ; /* from Bison, by settling the grammar's conflicts otherwise */
    ParserSize size;
    double generate_seconds, compile_seconds; /* of processor time */
} Build;

/* Bison is the last. A parser's number in the harness is its place here. */
typedef struct {
    Build *items;
    size_t count;
    int layouts; /* as many as the rounds will use */
    Arena arena;
} Builds;

/* Gives up if Bison's parser cannot be built, or one that we generated. The progress bar goes from
 * 0 to `share`. */
Builds build_parsers(const RaceGrammar *grammar, const Toolchain *tools,
                     const RaceSettings *settings, double share);
void builds_free(Builds *builds);

/* A job that runs one layout of the harness on the file of tokens. The caller adds the rest. */
Job harness_job(const Toolchain *tools, size_t layout, const char *label);
#define TOKEN_FILE "tokens"
