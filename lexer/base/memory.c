#include "lexer/base/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void out_of_memory(void) {
    fputs("exprlab: error: out of memory\n", stderr);
    exit(2);
}

void *allocate(size_t count, size_t size) {
    void *items = calloc(count ? count : 1, size ? size : 1);
    if (!items)
        out_of_memory();
    return items;
}

void *reallocate(void *items, size_t count, size_t size) {
    if (size && count > SIZE_MAX / size)
        out_of_memory();
    size_t bytes = count * size;
    items = realloc(items, bytes ? bytes : 1);
    if (!items)
        out_of_memory();
    return items;
}

void *make_room_for(void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed > *capacity)
        items = grow_items(items, capacity, needed, size);
    if (needed > *capacity)
        out_of_memory();
    return items;
}

char *copy_string(const char *text, size_t length) {
    char *copy = allocate(length + 1, 1);
    memcpy(copy, text, length);
    return copy;
}

char *format_string(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        out_of_memory();

    char *text = allocate((size_t)length + 1, 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}
