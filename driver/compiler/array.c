#include "driver/compiler/array.h"

#include <stdint.h>
#include <stdlib.h>

void *grow_array(void *items, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = needed + needed / 2 + 24;
    void *grown = wanted <= SIZE_MAX / size ? realloc(items, wanted * size) : NULL;
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}
