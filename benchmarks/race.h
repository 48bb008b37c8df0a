/* The settings and results of a race. race.c explains it. */
#pragma once

#include "benchmarks/calc/footprint.h"
#include "benchmarks/calc/workloads.h"
#include "benchmarks/common/selection.h"
#include "benchmarks/common/statistics.h"

enum { MOST_ENTRANTS = 2 * METHOD_COUNT + 4, MOST_ROUNDS = 1000 };

typedef struct {
    const RaceHost *host;
    Selection selection;
    const Parser *entrants[MOST_ENTRANTS];
    size_t entrant_count;
    const VectorScanner *vector_scanner; /* that feeds the totals, or NULL for flex alone */
    size_t rounds;
    /* If not 0, a race that has had FEWEST_ROUNDS stops once this long has passed. */
    double seconds;
    bool parse_only;               /* leaves the other stages at zero */
    size_t race_count, races_done; /* for the progress bar */
} RaceSettings;

enum { DEFAULT_ROUNDS = 15, DEFAULT_TOKENS = 600000 };

enum {
    FEWEST_TOKENS_TIMED = 20000, /* fewer are run several times over, to outlast the clock's cost */
    FEWEST_UNLEARNT_TOKENS = 100000, /* with fewer, a processor may learn the branches */
};

/* The built-in parsers that are selected, and both of Bison's. */
RaceSettings race_settings(const RaceHost *host, Selection selection);
/* Whether a race that began at `start`, and has had so many rounds, is to have another. */
bool wants_round(const RaceSettings *settings, size_t rounds, double start);

typedef struct {
    Spread ns_per_token;
    double megabytes_per_second;
    Speedup speedup; /* over the race's baseline for this stage */
} Timing;

static inline bool was_timed(Timing timing) {
    return timing.ns_per_token.median > 0;
}

typedef struct {
    const Parser *parser;
    Timing parse, total; /* all zeros for a stage that it has no part in */
    ParserSize size;
    size_t peak_stack;
} Entrant;

typedef struct {
    const char *name, *description;
    size_t size;  /* in a scaling run */
    size_t bytes; /* 0 where there is no text, and no stage but parsing */
    size_t tokens, statements, rounds;
    Timing lex, evaluate;      /* the same code for every parser */
    Timing lex_flex, lex_auto; /* `lex` is the one of these that fed the totals */
    const char *lexer; /* its name: "flex", or that of a vector scanner; NULL on a user's grammar */
    Entrant entrants[MOST_ENTRANTS];
    size_t entrant_count;
    const Parser *parse_baseline, *total_baseline; /* the faster Bison parser */
} Race;

typedef LIST(Race) Races;

/* From the seconds of each of the race's rounds. */
Timing summarise_timing(const Race *race, const double *seconds, const double *baseline);

/* Gives up, having timed nothing, if the parsers' results differ. */
Race run_race(RaceSettings *settings, const char *name, const char *description, Span text);
Race race_on_workload(RaceSettings *settings, const Workload *workload, size_t tokens,
                      uint64_t seed);
