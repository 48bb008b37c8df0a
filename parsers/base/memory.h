/* Allocation for the program's tools, where running out of memory ends the run with status 2.
 * The library's sources never use this: they return an error instead. */
#pragma once

#include <stddef.h>

_Noreturn void out_of_memory(void);

/* Zeroed room for `count` items. Never NULL. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_string(const char *text, size_t length) __attribute__((returns_nonnull));
char *format_string(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A growable array; all zeros is an empty one. Release it with free(list.items). */
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count, capacity;                                                                    \
    }

/* Appends a value, which must not itself read from the list: the items may move first. */
#define LIST_PUSH(list, ...)                                                                       \
    do {                                                                                           \
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items may well be pointers */           \
        size_t item_size = sizeof *(list).items;                                                   \
        (list).items = grow_list((list).items, (list).count, &(list).capacity, item_size);         \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)

/* Makes room for one more item than `count`. */
void *grow_list(void *items, size_t count, size_t *capacity, size_t size)
    __attribute__((returns_nonnull));
