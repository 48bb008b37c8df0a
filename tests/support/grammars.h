/* Grammars for tests, and their languages found by brute force. */
#pragma once

#include "lexer/base/random.h"
#include "parsers/grammar/grammar.h"

/* These fail the test run if the text is no grammar. Free the result with grammar_free(). */
Grammar *grammar_from(const char *text);
Grammar *bundled_grammar(const char *name);

/* Upper bounds; each grammar draws its own sizes. */
typedef struct {
    int nonterminals, terminals; /* named A, B, ... and a, b, ...; at most 20 of each */
    int alternatives, length;
    bool is_operator_grammar; /* no ε rules, and no nonterminals side by side */
    bool has_precedence;      /* some terminals get a level and some rules a %prec */
    bool is_reduced;          /* no useless symbols, so the language is not empty */
} GrammarShape;

Grammar *random_grammar(Random *random, GrammarShape shape);
/* All the rules on one line, to name a grammar in a failure. It lasts until the next call. */
const char *grammar_summary(const Grammar *grammar);

/* The sentences up to some length, shortest first. It shares no code with the analyses. */
typedef struct {
    const Grammar *grammar;
    Interner sentences; /* of Symbols */
} SentenceSet;

SentenceSet language_up_to(const Grammar *grammar, int longest);
void language_free(SentenceSet *language);

size_t language_size(const SentenceSet *language);
const Symbol *language_sentence(const SentenceSet *language, size_t index, int *length);
bool language_has(const SentenceSet *language, const Symbol *sentence, int length);
/* Terminals are matched by name, so the two may be of different grammars. */
bool languages_equal(const SentenceSet *a, const SentenceSet *b);
