/* Random sentences of a grammar, of about a chosen length.
 *
 * Each symbol is expanded with some spare tokens: those that it may derive beyond its shortest
 * string. A rule is picked from those that fit, and what is left is shared at random among its
 * symbols. With 6 to spare, E -> E + T takes 2, and might hand 3 to E and 1 to T. What is finite,
 * or a mere list of such things, takes no share unless nothing else can: awk would be mostly
 * newlines.
 *
 * Each construct is about as likely as any other, however many unit rules lead to it: E -> T weighs
 * as much as T -> T * F and F -> ( E ) together. With rules picked evenly, C's expressions would be
 * nearly all commas and assignments. That weight fades as the spare tokens grow, because what is
 * large in a real program is a list.
 *
 * Chance seldom gets near a given rule of a real language, so a sampler can be aimed at some rules.
 * Each sentence then heads for one of them, not always by the shortest way, and may use more. */
#pragma once

#include "lexer/base/random.h"
#include "parsers/grammar/shortest.h"

typedef struct {
    const Grammar *grammar;
    Cost longest; /* sentence */
    Shortest shortest;
    Cost *excess;      /* of each rule's shortest string over its left side's, or NO_STRING */
    int *weight;       /* of each rule */
    bool *takes_share; /* for each symbol */
    Digraph uses;      /* from each symbol to the rules that have it */
    Ints aims;         /* rules */
    int *distances;    /* for each aim and each symbol: the derivation steps to its left side */
} Sampler;

static inline bool is_unit_production(const Grammar *grammar, const Rule *rule) {
    return rule->length == 1 && !is_terminal(grammar, rule->rhs[0]);
}

/* No sentence will hold the terminal `avoided`, which may be NO_SYMBOL. */
Sampler sampler_new(const Grammar *grammar, Symbol avoided, Cost longest);
void sampler_free(Sampler *sampler);

/* In place of any earlier aims. Rules that no sentence can use are ignored; false if all are. */
bool aim_sampler(Sampler *sampler, const int *rules, size_t count);

/* Appends a sentence. False if it would be longer than `longest`. Precedence plays no part. */
bool sample_sentence(const Sampler *sampler, Random *random, int spare, Symbols *sentence);
