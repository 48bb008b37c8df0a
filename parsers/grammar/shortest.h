/* The shortest string of terminals that each symbol derives. */
#pragma once

#include "lexer/base/search.h"
#include "parsers/grammar/grammar.h"

/* A shortest string can be exponentially long, so lengths stop growing at HUGE_LENGTH. */
#define HUGE_LENGTH (1LL << 30)
#define NO_STRING (1LL << 60) /* the length for an unproductive symbol */

/* Examples longer than this would explain nothing, and are not written out. */
enum { LONGEST_EXAMPLE = 1000 };

typedef struct {
    const Grammar *grammar;
    Cost *length; /* for each symbol */
    int *rule;    /* for each productive nonterminal, the rule that gives it */
} Shortest;

Shortest shortest_new(const Grammar *grammar);
/* The same for the strings that lack one terminal. */
Shortest shortest_without(const Grammar *grammar, Symbol avoided);
void shortest_free(Shortest *shortest);

Cost add_lengths(Cost a, Cost b);
Cost shortest_length(const Shortest *shortest, const Symbol *symbols, int count);
/* Appends the string for some symbols, whose length must be one that can be written out. */
void append_shortest(const Shortest *shortest, const Symbol *symbols, int count, Symbols *string);
