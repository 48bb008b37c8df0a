/* Lists and arrays of ints, which is what symbols, rules and states are. */
#pragma once

#include <stdbool.h>

#include "lexer/base/memory.h"

typedef LIST(int) Ints;

bool has_int(const Ints *list, int value);
void reverse_ints(Ints *list);
void sort_ints(int *items, size_t count);
/* `count` copies of `value`, for the caller to free. */
int *filled_ints(size_t count, int value) __attribute__((returns_nonnull));
