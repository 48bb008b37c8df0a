/* A state's items with their lookaheads, as a textbook prints them. */
#pragma once

#include "parsers/lr/table.h"

/* Start with zeros, and reuse it from state to state of one table. */
typedef struct {
    Closure closure;
    const LrTable *table;
    int state;
    BitMatrix flow;
    Bits *scratch;
} ItemSet;

/* Afterwards the items are in `set->closure.items`, the kernel first. */
void item_set_load(ItemSet *set, const LrTable *table, int state);
/* The lookaheads of one of those, until the next call. NULL for LR(0) and SLR(1). */
const Bits *item_lookaheads(ItemSet *set, size_t index);
void item_set_free(ItemSet *set);
