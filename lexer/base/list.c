#include "lexer/base/list.h"

#include <stdint.h>
#include <stdlib.h>

enum { SMALLEST_CAPACITY = 8 };

void *grow_items(void *items, size_t *capacity, size_t needed, size_t size) {
    size_t doubled = *capacity < SMALLEST_CAPACITY ? SMALLEST_CAPACITY : 2 * *capacity;
    size_t wanted = needed > doubled ? needed : doubled;
    void *grown = wanted <= PTRDIFF_MAX / size ? realloc(items, wanted * size) : NULL;
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}
