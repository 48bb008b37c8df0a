/* Racing parsers on one text, in interleaved rounds. */
#pragma once

#include "driver/commands/bench/corpus.h"
#include "driver/commands/bench/statistics.h"
#include "driver/commands/bench/workloads.h"

enum { MOST_ENTRANTS = 8, MOST_ROUNDS = 1000 };

typedef struct {
    const Parser *entrants[MOST_ENTRANTS];
    size_t entrant_count;
    size_t rounds;
    double
        seconds; /* if not 0, a race that has had FEWEST_ROUNDS stops once this long has passed */
    bool parse_only;               /* leaves the other stages at zero */
    size_t race_count, races_done; /* for the progress bar */
} Rules;

enum { DEFAULT_ROUNDS = 15, FEWEST_ROUNDS = 3, DEFAULT_TOKENS = 600000 };

/* Our four parsers and both of Bison's. */
Rules standard_rules(void);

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
Race run_race(Rules *rules, const char *name, const char *description, Span text);
Race race_on_workload(Rules *rules, const Workload *workload, size_t tokens, uint64_t seed);
