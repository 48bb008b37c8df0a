/* Allocation for the program's tools, where running out of memory ends the run with status 2.
 * The library's sources never use this: they return an error instead. */
#pragma once

#include "lexer/base/list.h"

_Noreturn void out_of_memory(void);

/* Zeroed room for `count` items. Never NULL. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_string(const char *text, size_t length) __attribute__((returns_nonnull));
char *format_string(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* As RESERVE, but cannot fail. */
#define MAKE_ROOM(items, capacity, needed)                                                         \
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items may well be pointers */               \
    ((items) = make_room_for(items, &(capacity), needed, sizeof *(items)))

/* Appends a value, which must not itself read from the list: the items may move first. */
#define LIST_PUSH(list, ...)                                                                       \
    do {                                                                                           \
        MAKE_ROOM((list).items, (list).capacity, (list).count + 1);                                \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)

void *make_room_for(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));
