#include "driver/table/rows/groups.h"

#include <stdlib.h>
#include <string.h>

void add_to_key(Text *key, Span text) {
    uint32_t length = (uint32_t)text.length;
    text_add_bytes(key, (const char *)&length, sizeof length);
    text_add_bytes(key, text.start, length);
}

Span take_from_key(Span *key) {
    uint32_t length;
    memcpy(&length, key->start, sizeof length);
    Span text = {key->start + sizeof length, length};
    *key = (Span){text.start + length, key->length - sizeof length - length};
    return text;
}

size_t find_group(Groups *groups, Span key, uint64_t row) {
    size_t group = (size_t)intern(&groups->keys, key.start, key.length);
    if (group == groups->first_rows.count) {
        LIST_PUSH(groups->first_rows, row);
        for (size_t i = 0; i < groups->plan->tallies.count; i++)
            LIST_PUSH(groups->tallies, (Tally){0});
    }
    if (row < groups->first_rows.items[group])
        groups->first_rows.items[group] = row;
    return group * groups->plan->tallies.count;
}

void merge_groups(Groups *into, const Groups *from) {
    const Slots *tallies = &into->plan->tallies;
    for (size_t group = 0; group < from->first_rows.count; group++) {
        Key key = from->keys.keys.items[group];
        size_t first = find_group(into, (Span){key.bytes, key.size}, from->first_rows.items[group]);
        for (size_t i = 0; i < tallies->count; i++)
            merge_tallies(&into->tallies.items[first + i],
                          &from->tallies.items[group * tallies->count + i],
                          step_at(into->plan, tallies->items[i])->aggregate);
    }
}

typedef struct {
    uint64_t row;
    size_t group;
} Appearance;

static int by_row(const void *a, const void *b) {
    uint64_t first = ((const Appearance *)a)->row, second = ((const Appearance *)b)->row;
    return (first > second) - (first < second);
}

size_t *groups_in_order(const Groups *groups) {
    size_t count = groups->first_rows.count, *order = allocate(count + 1, sizeof *order);
    Appearance *appearances = allocate(count + 1, sizeof *appearances);
    for (size_t i = 0; i < count; i++)
        appearances[i] = (Appearance){groups->first_rows.items[i], i};
    qsort(appearances, count, sizeof *appearances, by_row);
    for (size_t i = 0; i < count; i++)
        order[i] = appearances[i].group;
    free(appearances);
    return order;
}

void groups_free(Groups *groups) {
    for (size_t i = 0; i < groups->tallies.count; i++)
        tally_free(&groups->tallies.items[i]);
    free(groups->tallies.items);
    free(groups->first_rows.items);
    interner_free(&groups->keys);
}
