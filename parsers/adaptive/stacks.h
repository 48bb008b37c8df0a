/* Sets of call stacks. Looking ahead can reach one item with very many stacks, so they are kept as
 * a graph: a set lists its different tops, each with the set of all that lies below that top.
 *
 *     the stacks, top first    a x z    a y z    b z
 *     the sets                 3 = {a 2, b 1}    2 = {x 1, y 1}    1 = {z 0}
 *
 * Equal sets get the same number. A stack's entries are the items to return to. */
#pragma once

#include "parsers/adaptive/network.h"
#include "parsers/adaptive/pairs.h"

typedef int StackSet;
/* What lies below an ITEM_ACCEPT or an ITEM_GUESS, with one of which every stack ends. */
enum { STACK_BOTTOM };

typedef struct {
    int item;
    StackSet below;
} Top;

typedef LIST(Top) Tops;

void sort_tops(Tops *tops); /* by rising item */

typedef struct {
    Interner sets;           /* of Tops, by rising item */
    Pairs unions, coverings; /* the answers so far */
    Tops merged;
    Arcs unfinished;        /* unions that wait for others */
    size_t work, most_work; /* past that, unions are given up, and what comes of them is void */
} Stacks;

Stacks stacks_new(void);
void stacks_free(Stacks *stacks);

static inline bool has_given_up(const Stacks *stacks) {
    return stacks->work > stacks->most_work;
}

static inline size_t stacks_bytes(const Stacks *stacks) {
    return interner_bytes(&stacks->sets) + pairs_bytes(&stacks->unions) +
           pairs_bytes(&stacks->coverings);
}

static inline const Top *stack_tops(const Stacks *stacks, StackSet set, size_t *count) {
    const Key *key = &stacks->sets.keys.items[set];
    *count = key->size / sizeof(Top);
    return key->bytes;
}

/* RETURN_ITEM is not pushed: a call that ends its rule is a jump. */
StackSet stacks_push(Stacks *stacks, int item, StackSet below);
StackSet stacks_unite(Stacks *stacks, StackSet a, StackSet b);
/* The union of all those pushes. Empties the list. */
StackSet stacks_gather(Stacks *stacks, Tops *pushes);

/* Whether all input that can follow `narrow` can also follow `wide`. False if that is hard to see.
 */
bool stacks_cover(Stacks *stacks, const Network *network, StackSet wide, StackSet narrow);
