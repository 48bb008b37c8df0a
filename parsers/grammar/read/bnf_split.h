/* Telling where one symbol ends and the next begins when no space says so. */
#pragma once

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/bnf.h"

/* The length of the first symbol in the compact notation: one character with its primes and
 * subscripts, or id or num. */
size_t compact_piece(const char *text);
/* The length of a leading name and its primes, or of a leading run of punctuation. */
size_t spaced_piece(const char *text);

typedef size_t (*Splitter)(const char *text);

typedef struct {
    GrammarBuilder *builder;
    int count; /* the builder's first symbols are the nonterminals */
} Nonterminals;

/* How to split a word of a spaced grammar that plainly lacks some spaces, such as (E) or TE'. NULL
 * to leave it whole. */
Splitter splitter_for(Nonterminals nonterminals, const char *word);

/* Whether the whole grammar looks compact. `is_doubtful` tells that, if not, it still might be. */
bool looks_compact(const Outline *outline, Nonterminals nonterminals, bool *is_doubtful);

/* The length of the primes and subscripts that start the text. */
size_t decoration_length(const char *text);

bool is_name_byte(char c);
bool is_all_letters(const char *text);
/* ε in any of its bare spellings. */
bool is_epsilon_word(const char *text);
/* The word lambda, which is also a keyword of many languages. */
bool is_lambda_word(const char *text);
