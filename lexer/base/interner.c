#include "lexer/base/interner.h"

#include <stdlib.h>
#include <string.h>

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15;
    return hash ^ (hash >> 32);
}

static uint32_t hash_bytes(const unsigned char *bytes, size_t size) {
    uint64_t hash = size, word;
    size_t at = 0;
    for (; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; at < size; at++)
        word = word << 8 | bytes[at];
    return (uint32_t)mix(mix(hash, word), 0);
}

/* The slot that holds the key, or the empty one where it belongs. */
static int *find_slot(const Interner *interner, Key key) {
    size_t mask = interner->slot_count - 1;
    for (size_t at = key.hash & mask;; at = (at + 1) & mask) {
        int *slot = &interner->slots[at];
        if (!*slot)
            return slot;
        const Key *held = &interner->keys.items[*slot - 1];
        if (held->hash == key.hash && held->size == key.size &&
            (key.size == 0 || memcmp(held->bytes, key.bytes, key.size) == 0))
            return slot;
    }
}

static void grow(Interner *interner) {
    free(interner->slots);
    interner->slot_count = interner->slot_count ? interner->slot_count * 2 : 32;
    interner->slots = allocate(interner->slot_count, sizeof(int));
    for (size_t i = 0; i < interner->keys.count; i++)
        *find_slot(interner, interner->keys.items[i]) = (int)i + 1;
}

int intern(Interner *interner, const void *bytes, size_t size) {
    if (interner->keys.count * 2 >= interner->slot_count)
        grow(interner);
    Key key = {bytes, (uint32_t)size, hash_bytes(bytes, size)};
    int *slot = find_slot(interner, key);
    if (!*slot) {
        key.bytes = arena_copy(&interner->arena, bytes, size);
        LIST_PUSH(interner->keys, key);
        *slot = (int)interner->keys.count;
    }
    return *slot - 1;
}

int interner_find(const Interner *interner, const void *bytes, size_t size) {
    if (interner->slot_count == 0)
        return -1;
    return *find_slot(interner, (Key){bytes, (uint32_t)size, hash_bytes(bytes, size)}) - 1;
}

size_t interner_bytes(const Interner *interner) {
    return interner->arena.used + interner->keys.capacity * sizeof(Key) +
           interner->slot_count * sizeof(int);
}

void interner_free(Interner *interner) {
    free(interner->keys.items);
    free(interner->slots);
    arena_free(&interner->arena);
    *interner = (Interner){0};
}
