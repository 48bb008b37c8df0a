/* The sentences that `bench -g` races on. Each has been run through the LALR(1) table, since a
 * sentence of the rules may still be refused by %nonassoc, or by how a conflict was settled. */
#pragma once

#include "benchmarks/grammar/race_grammar.h"

enum { MOST_RACED_TOKENS = 20000000, MOST_RACED_BYTES = 256 << 20, LONGEST_SAMPLE = 100000 };

/* The input of one race. Start with a name and zeros. */
typedef struct {
    const char *name;
    Ints codes;  /* as yylex() returns them, with 0 after each sentence */
    Ints starts; /* of each sentence among them */
    Text texts;  /* of each sentence with a NUL after it, if they came from whole files */
    Ints text_ends;
    size_t tokens;     /* the end of a sentence counts as one */
    size_t refused;    /* lines or files that were no sentence, for the caller to count */
    size_t rules_used; /* by random sentences; 0 for the user's */
} SentenceSet;

typedef LIST(SentenceSet) SentenceSets;

/* The terminals are those of the user's own grammar. False if they are no sentence; `failed_at` is
 * then the first that cannot come where it does, or their count. */
bool add_sentence(SentenceSet *set, const RaceGrammar *race, Symbols terminals, size_t *failed_at);

/* Gives the sentence that was added last its text. */
void add_sentence_text(SentenceSet *set, Span text);

static inline bool has_texts(const SentenceSet *set) {
    return set->text_ends.count > 0;
}

/* Random sentences, to at least that many tokens, or to none if no sentence is accepted. A rule
 * that chance has missed gets one of its own. The same seed gives the same sentences on every
 * machine. */
void add_random_sentences(SentenceSet *set, const RaceGrammar *race, size_t tokens, uint64_t seed);

void sentence_set_free(SentenceSet *set);
