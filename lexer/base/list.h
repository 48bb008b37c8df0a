/* What all other code is built from, one of each: lists (here), strings, arenas, bitsets, interned
 * keys, graphs, searches and budgets. None of it uses the types for grammars or expressions.
 *
 * A list is an array that grows. All zeros is an empty one, and free(list.items) releases it:
 *
 *     LIST(int) primes = {0};                   count 0, capacity 0
 *     if (LIST_RESERVE(primes, 1))              count 0, capacity 8
 *         primes.items[primes.count++] = 2;     count 1
 *     LIST_PUSH(primes, 3);                     count 2
 *
 * LIST_RESERVE reports that memory ran out, as the library must. LIST_PUSH exits instead, so it is
 * in memory.h, with the rest of what only the program may use. */
#pragma once

#include <stddef.h>

#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `more` items after the last. False when out of memory, which changes nothing. */
#define LIST_RESERVE(list, more) RESERVE((list).items, (list).capacity, (list).count + (more))

/* The same for an array that is not a LIST: makes room for `needed` items in all. */
#define RESERVE(items, capacity, needed)                                                           \
    ((needed) <= (capacity) ||                                                                     \
     ((items) = grow_items(items, &(capacity), needed, sizeof *(items)), (needed) <= (capacity)))

/* At least doubles the capacity, so that appending takes constant time on average. When out of
 * memory, returns `items` and leaves the capacity as it was. */
void *grow_items(void *items, size_t *capacity, size_t needed, size_t size);
