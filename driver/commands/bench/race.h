/* `exprlab bench`: races the parsers on one text. workloads.c writes the text from a seed, and
 * corpus.c keeps the output of each stage, so that parsing can be timed alone. Every round times
 * each parser once. If ours takes 2, 3 and 2 ms in rounds where Bison takes 6, 9 and 8, the ratios
 * are 3, 3 and 4, and the speed-up is their median, 3: a slow moment, which hits both, cancels out.
 * tables.c, records.c and plot.c show the results. grammar_race.h is the race on any grammar. */
#pragma once

#include "driver/commands/bench/footprint.h"
#include "driver/commands/bench/selection.h"
#include "driver/commands/bench/statistics.h"
#include "driver/commands/bench/workloads.h"

enum { MOST_ENTRANTS = 16, MOST_ROUNDS = 1000 };

typedef struct {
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

/* With fewer than six rounds, a sign test can tell no difference from noise. */
enum { DEFAULT_ROUNDS = 15, FEWEST_ROUNDS = 6, DEFAULT_TOKENS = 600000 };

enum {
    FEWEST_TOKENS_TIMED = 20000, /* fewer are run several times over, to outlast the clock's cost */
    FEWEST_UNLEARNT_TOKENS = 100000, /* with fewer, a processor may learn the branches */
};

/* Our parsers, or those that `arguments` selects if it is not NULL, and both of Bison's. */
RaceSettings race_settings(const Arguments *arguments);
/* Whether a race that began at `start`, and has had so many rounds, is to have another. */
bool wants_round(const RaceSettings *settings, size_t rounds, double start);

typedef struct {
    Spread ns_per_token;
    double megabytes_per_second;
    Speedup speedup; /* over the race's baseline for this stage */
} Timing;

typedef struct {
    const Parser *parser;
    Timing parse, total;
    ParserSize size;
    size_t peak_stack;
} Entrant;

typedef struct {
    const char *name, *description;
    size_t size;  /* in a scaling run */
    size_t bytes; /* 0 on a user's grammar, where there is no text, and no stage but parsing */
    size_t tokens, statements, rounds;
    Timing lex, evaluate;      /* the same code for every parser */
    Timing lex_flex, lex_auto; /* `lex` is the one of these that fed the totals */
    const char *lexer;         /* its name: "flex", or that of a vector scanner */
    Entrant entrants[MOST_ENTRANTS];
    size_t entrant_count;
    const Parser *parse_baseline, *total_baseline; /* the faster Bison parser */
} Race;

typedef LIST(Race) Races;

/* From the seconds of each of the race's rounds. */
Timing summarise_timing(const Race *race, const double *seconds, const double *baseline);

/* Exits with a message, having timed nothing, if the parsers' results differ. */
Race run_race(RaceSettings *settings, const char *name, const char *description, Span text);
Race race_on_workload(RaceSettings *settings, const Workload *workload, size_t tokens,
                      uint64_t seed);
