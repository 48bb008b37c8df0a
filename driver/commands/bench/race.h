/* `exprlab bench`: races the parsers on one text. workloads.c writes the text from a seed, and
 * corpus.c keeps the output of each stage, so that parsing can be timed alone. Every round times
 * each parser once. If ours takes 2, 3 and 2 ms in rounds where Bison takes 6, 9 and 8, the ratios
 * are 3, 3 and 4, and the speed-up is their median, 3: a slow moment, which hits both, cancels out.
 * tables.c, records.c and plot.c show the results. */
#pragma once

#include "driver/commands/bench/corpus.h"
#include "driver/commands/bench/statistics.h"
#include "driver/commands/bench/workloads.h"

enum { MOST_ENTRANTS = 8, MOST_ROUNDS = 1000 };

typedef struct {
    const Parser *entrants[MOST_ENTRANTS];
    size_t entrant_count;
    size_t rounds;
    /* If not 0, a race that has had FEWEST_ROUNDS stops once this long has passed. */
    double seconds;
    bool parse_only;               /* leaves the other stages at zero */
    size_t race_count, races_done; /* for the progress bar */
} RaceSettings;

enum { DEFAULT_ROUNDS = 15, FEWEST_ROUNDS = 3, DEFAULT_TOKENS = 600000 };

/* Our four parsers and both of Bison's. */
RaceSettings default_race_settings(void);

typedef struct {
    Spread ns_per_token;
    double megabytes_per_second;
    Speedup speedup; /* over the race's baseline for this stage */
} Timing;

typedef struct {
    const Parser *parser;
    Timing parse, total;
    size_t peak_stack;
} Entrant;

typedef struct {
    const char *name, *description;
    size_t size; /* in a scaling run */
    size_t bytes, tokens, statements, rounds;
    Timing lex, evaluate; /* the same code for every parser */
    Entrant entrants[MOST_ENTRANTS];
    size_t entrant_count;
    const Parser *parse_baseline, *total_baseline; /* the faster Bison parser */
} Race;

typedef LIST(Race) Races;

/* Exits with a message, having timed nothing, if the parsers' results differ. */
Race run_race(RaceSettings *settings, const char *name, const char *description, Span text);
Race race_on_workload(RaceSettings *settings, const Workload *workload, size_t tokens,
                      uint64_t seed);
