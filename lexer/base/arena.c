#include "lexer/base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"

enum { SMALLEST_BLOCK = 1024, ALIGNMENT = sizeof(uint64_t) };

struct ArenaBlock {
    struct ArenaBlock *previous;
    uint64_t data[];
};

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->blocks || bytes > arena->room) {
        arena->room = bytes + SMALLEST_BLOCK + arena->used / 4;
        struct ArenaBlock *block = allocate(1, sizeof *block + arena->room);
        block->previous = arena->blocks;
        arena->blocks = block;
        arena->next = (char *)block->data;
    }
    char *start = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    arena->used += bytes;
    return start;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size + 1, 1);
    if (size > 0)
        memcpy(copy, bytes, size);
    return copy;
}

const char *arena_string(Arena *arena, const char *text) {
    return *text ? arena_copy(arena, text, strlen(text)) : "";
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *previous = arena->blocks->previous;
        free(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){0};
}
