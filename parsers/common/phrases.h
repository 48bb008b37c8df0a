/* The phrases of a sentential form: the stretches of it that lie under one node of its tree. */
#pragma once

#include "parsers/common/parse_tree.h"

/* A chain of nodes with the same words under them makes one phrase. */
typedef struct {
    int from, to;        /* the words; none for an ε rule */
    int lowest, highest; /* the ends of the chain */
    bool is_direct;      /* one rule derives it */
    bool is_prime;       /* it has a terminal, and no smaller phrase in it has one */
} Phrase;

enum { NO_PHRASE = -1 };

typedef struct {
    LIST(Phrase) list;  /* in the order in which a bottom-up parser finishes them */
    int handle;         /* the leftmost direct phrase, or NO_PHRASE */
    int leftmost_prime; /* or NO_PHRASE */
} Phrases;

/* The caller frees `list.items`. */
Phrases find_phrases(const ParseTree *tree);
