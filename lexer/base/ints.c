#include "lexer/base/ints.h"

#include <stdlib.h>

bool has_int(const Ints *list, int value) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == value)
            return true;
    return false;
}

void reverse_ints(Ints *list) {
    for (size_t i = 0; i < list->count / 2; i++) {
        int held = list->items[i];
        list->items[i] = list->items[list->count - 1 - i];
        list->items[list->count - 1 - i] = held;
    }
}

static int compare_ints(const void *a, const void *b) {
    int x = *(const int *)a, y = *(const int *)b;
    return (x > y) - (x < y);
}

void sort_ints(int *items, size_t count) {
    if (count > 1)
        qsort(items, count, sizeof *items, compare_ints);
}

int *filled_ints(size_t count, int value) {
    int *items = allocate(count, sizeof *items);
    for (size_t i = 0; i < count; i++)
        items[i] = value;
    return items;
}
