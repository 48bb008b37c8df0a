/* Telling where one symbol ends and the next begins when no space says so. */
#pragma once

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/bnf/bnf.h"

/* The length of the first symbol in the compact notation: one character with its primes and
 * subscripts, or id or num. */
size_t compact_symbol_length(const char *text);
/* The length of a leading name and its primes, or of a leading run of punctuation. */
size_t spaced_symbol_length(const char *text);

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* One of those two. */
typedef size_t (*Splitter)(const char *text);

typedef struct {
    GrammarBuilder *builder;
    int count; /* the builder's first symbols are the nonterminals */
} Nonterminals;

bool names_nonterminal(Nonterminals nonterminals, const char *text, size_t length);

/* How to split a lexeme of a spaced grammar that plainly lacks some spaces, such as (E) or TE'.
 * NULL to leave it whole. */
Splitter splitter_for(Nonterminals nonterminals, const char *lexeme);

/* Whether the whole grammar looks compact. If not, `might_be` tells of a close call. */
bool looks_compact(const Outline *outline, Nonterminals nonterminals, bool *might_be);

/* The length of the primes and subscripts that start the text. */
size_t decoration_length(const char *text);

bool is_name_byte(char c);
bool is_all_letters(const char *text);
/* ε in any of its bare spellings. */
bool spells_epsilon(const char *text);
/* The word lambda, which is also a keyword of many languages. */
bool spells_lambda(const char *text);
