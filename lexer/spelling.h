/* Finding the word that a misspelt one was meant to be. */
#pragma once

#include <stddef.h>

/* Start with the typed word and zeros, offer each candidate, then read `best`. */
typedef struct {
    const char *typed;
    size_t typed_length;
    const char *best; /* NULL while no candidate is close enough */
    size_t best_length;
    size_t best_distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate, size_t length);
