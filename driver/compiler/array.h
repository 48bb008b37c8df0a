/* A growable array that reports running out of memory. All zeros is an empty one. */
#pragma once

#include <stddef.h>

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count, capacity;                                                                    \
    }

#define HAS_ROOM(array, more) ((array).count + (more) <= (array).capacity)

/* Makes room for `more` items, or is false. */
#define RESERVE(array, more)                                                                       \
    (HAS_ROOM(array, more) ||                                                                      \
     ((array).items = grow_array((array).items, &(array).capacity, (array).count + (more),         \
                                 sizeof *(array).items),                                           \
      HAS_ROOM(array, more)))

/* When out of memory, returns `items` and leaves the capacity as it was. */
void *grow_array(void *items, size_t *capacity, size_t needed, size_t size);
