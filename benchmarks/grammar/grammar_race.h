/* `exprlab bench -g GRAMMAR`: the race of race.c, on the user's grammar and with the user's
 * compiler.
 *
 *     race_grammar.c   gives the rules one small action, for our generator and for Bison
 *     sentences.c      holds the user's sentences, or draws some from a seed
 *     entrants.c       generates every parser that applies, and for text its scanner too
 *     builds.c         compiles and links them, with toolchain.c
 *     here             they are checked against Bison's, sentence by sentence, and timed
 *     recommendation.c says which to use
 *
 * Each round is one run of harness/harness.c, which times every parser once. */
#pragma once

#include "benchmarks/grammar/builds.h"
#include "benchmarks/grammar/sentences.h"

typedef struct {
    const RaceGrammar *grammar;
    Toolchain tools;
    Builds builds;
    bool is_random; /* the input */
    Races races;    /* one for each set; its entrants are the builds that were not left out */
} GrammarRaces;

/* `kept` names a folder in which to leave the sources and programs, or is NULL. */
GrammarRaces race_on_grammar(const RaceGrammar *grammar, const SentenceSets *sets,
                             RaceSettings *settings, const char *kept);
void grammar_races_free(GrammarRaces *results);
