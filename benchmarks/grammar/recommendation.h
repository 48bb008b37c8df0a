/* Which parser to use, by the figures of the longest race: with scanning, if that was timed. Bison
 * keeps its place unless one of ours is surely and clearly faster. Among those of ours that are
 * level with the fastest, LALR(1) comes first, since it takes the grammar as it is, and whatever
 * that grows into. */
#pragma once

#include "benchmarks/grammar/grammar_race.h"

typedef struct {
    const char *parser; /* an entrant's name, or NULL if the figures support no choice */
    char *text;         /* some sentences, each on a line, for the caller to free */
} Recommendation;

Recommendation recommend(const GrammarRaces *results);
