/* The sentences that `bench -g` races on. Each has been run through the LALR(1) table, since a
 * sentence of the rules may still be refused by %nonassoc, or by how a conflict was settled. */
#pragma once

#include "driver/commands/bench/course.h"
#include "driver/commands/stepping/stepping.h"

typedef struct {
    const char *name;
    bool is_seeded;
    Ints codes;       /* as yylex() returns them, with 0 after each sentence */
    Ints starts;      /* of each sentence among them */
    size_t tokens;    /* the end of a sentence counts as one */
    size_t refused;   /* lines of a file that were no sentence */
    bool *is_reduced; /* for each rule */
} TokenSentences;

typedef LIST(TokenSentences) SentenceSets;

/* Random sentences, to at least that many tokens. A rule that chance has missed gets one of its
 * own. The same seed gives the same sentences on every machine. Exits if none is accepted. */
TokenSentences seeded_sentences(const Course *course, size_t tokens, uint64_t seed);
/* A set for each --file, read as `exprlab trace` reads it. Exits if one holds no sentence. */
SentenceSets read_sentences(const Course *course, Stepping *stepping);
void token_sentences_free(TokenSentences *sentences);

size_t rules_reduced(const Course *course, const TokenSentences *sentences);
