/* Many small allocations that never move and are released together. */
#pragma once

#include <stddef.h>

/* All zeros is an empty arena. */
typedef struct {
    struct ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t used; /* bytes handed out so far */
} Arena;

/* Zeroed room, aligned for pointers and 64-bit integers. */
void *arena_allocate(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* A copy with a NUL after it. */
void *arena_copy(Arena *arena, const void *bytes, size_t size) __attribute__((returns_nonnull));
const char *arena_string(Arena *arena, const char *text) __attribute__((returns_nonnull));
void arena_free(Arena *arena);
