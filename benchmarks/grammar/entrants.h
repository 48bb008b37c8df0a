/* The sources of the entrants of `bench -g`: each method in each style, and Bison. One takes its
 * tokens from an array. Where the input is text, each has a second source with a scanner in it too:
 * ours has our own, in the same style, and Bison's has flex's. Bison's also enters with re2c's. */
#pragma once

#include "benchmarks/grammar/race_grammar.h"
#include "benchmarks/grammar/toolchain.h"
#include "benchmarks/race.h"

enum { MOST_BUILDS = 2 * MOST_ENTRANTS };

typedef struct {
    Parser parser;    /* only its name and title, which an entrant's two builds share */
    const char *file; /* its source and object, without their endings */
    char *left_out;   /* why, or NULL */
    char *refusal;    /* why the user's own file does not give this parser, or NULL */
    bool scans, is_ours;
    Method method;
    ParserStyle style;
    bool may_differ; /* from Bison, by settling the grammar's conflicts otherwise */
    ParserSize size;
    double generate_seconds, compile_seconds; /* of processor time */
} Build;

/* A parser's number in the harness is its place here. */
typedef struct {
    Build *items;
    size_t count;
    const Build *bison, *bison_with_flex; /* the baselines; the second is NULL if nothing scans */
    char *flex, *re2c;                    /* their versions, or NULL if they were not used */
    char *no_scanning;                    /* why text was not scanned in the race, or NULL */
    Arena arena;
} Builds;

/* Gives up if Bison fails. The progress bar goes from 0 to `share`. */
Builds write_entrants(const RaceGrammar *grammar, const Toolchain *tools, Selection selection,
                      bool has_text, double share);
void builds_free(Builds *builds);
