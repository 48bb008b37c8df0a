/* `exprlab bench -g GRAMMAR`: the same race, on the user's grammar and with the user's compiler.
 *
 *     course.c      gives the rules one small action, for our generator and for Bison
 *     sentences.c   draws sentences from a seed, or reads them
 *     field.c       generates and builds every parser that applies, with toolchain.c
 *     here          they are checked against Bison's, sentence by sentence, and timed
 *
 * Each round is one run of the harness, which times every parser once. */
#pragma once

#include "driver/commands/bench/field.h"
#include "driver/views/output_format.h"

typedef struct {
    const char *name; /* of the grammar */
    size_t rules, states, conflicts;
    const Toolchain *tools;
    Field field;
    Races races; /* their entrants are the contenders that were not left out */
} GrammarRaces;

/* Writes the results to --output. `tokens` and `seed` are for the seeded sentences. */
ExitStatus race_on_grammar(const Arguments *arguments, RaceSettings *settings, size_t tokens,
                           uint64_t seed);

/* grammar_results.c: as text, Markdown, JSON or CSV. */
void write_grammar_races(FILE *out, const GrammarRaces *results, Format format);
