/* A hash table from two numbers to one, for the lookups that every token needs. */
#pragma once

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>

#include "lexer/base/memory.h"

enum { NO_VALUE = INT_MIN };

typedef struct {
    int first, second; /* `first` is stored plus one, so that an empty slot has 0 */
    int value;
} PairSlot;

/* All zeros is an empty one. Release it with free(pairs.slots). */
typedef struct {
    PairSlot *slots;
    size_t count, capacity;
} Pairs;

static inline PairSlot *pair_slot(const Pairs *pairs, int first, int second) {
    uint64_t hash = ((uint64_t)first << 32 | (uint32_t)second) * 0x9E3779B97F4A7C15;
    for (size_t at = (size_t)(hash >> 36);; at++) {
        PairSlot *slot = &pairs->slots[at & (pairs->capacity - 1)];
        if ((slot->first == first + 1 && slot->second == second) || slot->first == 0)
            return slot;
    }
}

/* `first` is never negative. NO_VALUE if the pair is not there. */
static inline int pairs_find(const Pairs *pairs, int first, int second) {
    const PairSlot *slot = pairs->count ? pair_slot(pairs, first, second) : NULL;
    return slot && slot->first ? slot->value : NO_VALUE;
}

static inline size_t pairs_bytes(const Pairs *pairs) {
    return pairs->capacity * sizeof(PairSlot);
}

static inline void pairs_add(Pairs *pairs, int first, int second, int value) {
    if (2 * ++pairs->count > pairs->capacity) {
        Pairs old = *pairs;
        pairs->capacity = old.capacity ? 2 * old.capacity : 256;
        pairs->slots = allocate(pairs->capacity, sizeof(PairSlot));
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].first)
                *pair_slot(pairs, old.slots[i].first - 1, old.slots[i].second) = old.slots[i];
        free(old.slots);
    }
    *pair_slot(pairs, first, second) = (PairSlot){first + 1, second, value};
}
