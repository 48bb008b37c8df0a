/* The groups of a summary, each with a tally for every aggregate. A thread has groups of its own,
 * which are merged at the end and put in the order of their first rows. */
#pragma once

#include "driver/table/plan/plan.h"
#include "lexer/base/interner.h"

typedef struct {
    const Plan *plan;
    Interner keys;
    LIST(uint64_t) first_rows; /* any number that grows through the input */
    LIST(Tally) tallies;       /* a group's are together */
} Groups;

/* A key is the texts of a row's --by cells, each after its length. */
void add_to_key(Text *key, Span text);
Span take_from_key(Span *key);

/* Where the tallies of the key's group start. It is made if it is new. */
size_t find_group(Groups *groups, Span key, uint64_t row);

void merge_groups(Groups *into, const Groups *from);
/* The groups' numbers in order of first appearance, for the caller to free. */
size_t *groups_in_order(const Groups *groups);
void groups_free(Groups *groups);
