/* Numbers distinct byte strings from 0, in the order they arrive: names, kernels, sets. */
#pragma once

#include <stdint.h>

#include "lexer/base/arena.h"
#include "lexer/base/memory.h"

typedef struct {
    const void *bytes; /* the interner's own copy, aligned, with a NUL after it */
    uint32_t size, hash;
} Key;

/* All zeros is an empty one. */
typedef struct {
    LIST(Key) keys;
    int *slots; /* a key's number plus one, or 0 */
    size_t slot_count;
    Arena arena;
} Interner;

/* The number of the string, which is the old `keys.count` if it is new. */
int intern(Interner *interner, const void *bytes, size_t size);
/* The number of the string, or -1. */
int interner_find(const Interner *interner, const void *bytes, size_t size);
size_t interner_bytes(const Interner *interner);
void interner_free(Interner *interner);
