#include "parsers/adaptive/stacks.h"

/* This also bounds the recursion in covers(). */
enum { MOST_COMPARISONS = 400 };

Stacks stacks_new(void) {
    Stacks stacks = {.most_work = SIZE_MAX};
    intern(&stacks.sets, "", 0);
    return stacks;
}

void stacks_free(Stacks *stacks) {
    interner_free(&stacks->sets);
    free(stacks->unions.slots);
    free(stacks->coverings.slots);
    free(stacks->merged.items);
    free(stacks->unfinished.items);
}

static StackSet set_of(Stacks *stacks, const Top *tops, size_t count) {
    stacks->work += count;
    return intern(&stacks->sets, tops, count * sizeof *tops);
}

StackSet stacks_push(Stacks *stacks, int item, StackSet below) {
    return item == RETURN_ITEM ? below : set_of(stacks, &(Top){item, below}, 1);
}

static StackSet known_union(const Stacks *stacks, StackSet a, StackSet b) {
    return a == b ? a : pairs_find(&stacks->unions, a < b ? a : b, a < b ? b : a);
}

/* Merges the two lists of tops. Where both have a top, it needs the union of what is below. If one
 * of those is not known yet, it is put on the list to do, and this union must be tried again. */
static void try_union(Stacks *stacks, StackSet a, StackSet b) {
    size_t left_count, right_count, waiting = stacks->unfinished.count;
    const Top *left = stack_tops(stacks, a, &left_count), *left_end = left + left_count;
    const Top *right = stack_tops(stacks, b, &right_count), *right_end = right + right_count;
    stacks->merged.count = 0;
    while (left < left_end || right < right_end) {
        bool takes_left = right == right_end || (left < left_end && left->item <= right->item);
        Top top = takes_left ? *left++ : *right++;
        if (takes_left && right < right_end && right->item == top.item) {
            Arc both = {top.below, right++->below};
            top.below = known_union(stacks, both.from, both.to);
            if (top.below == NO_VALUE)
                LIST_PUSH(stacks->unfinished, both);
        }
        LIST_PUSH(stacks->merged, top);
    }
    if (stacks->unfinished.count == waiting)
        pairs_add(&stacks->unions, a < b ? a : b, a < b ? b : a,
                  set_of(stacks, stacks->merged.items, stacks->merged.count));
}

StackSet stacks_unite(Stacks *stacks, StackSet a, StackSet b) {
    LIST_PUSH(stacks->unfinished, (Arc){a, b});
    while (stacks->unfinished.count > 0) {
        if (has_given_up(stacks)) {
            stacks->unfinished.count = 0;
            return a;
        }
        Arc both = stacks->unfinished.items[stacks->unfinished.count - 1];
        if (known_union(stacks, both.from, both.to) == NO_VALUE)
            try_union(stacks, both.from, both.to);
        else
            stacks->unfinished.count--;
    }
    return known_union(stacks, a, b);
}

static int compare_tops(const void *a, const void *b) {
    return ((const Top *)a)->item - ((const Top *)b)->item;
}

void sort_tops(Tops *tops) {
    if (tops->count > 1)
        qsort(tops->items, tops->count, sizeof(Top), compare_tops);
}

StackSet stacks_gather(Stacks *stacks, Tops *pushes) {
    size_t given = pushes->count, kept = 0;
    if (given == 1) {
        pushes->count = 0;
        return stacks_push(stacks, pushes->items->item, pushes->items->below);
    }
    for (size_t i = 0; i < given; i++) {
        size_t count = 0;
        const Top *tops = pushes->items[i].item == RETURN_ITEM
                              ? stack_tops(stacks, pushes->items[i].below, &count)
                              : NULL;
        for (size_t top = 0; top < count; top++)
            LIST_PUSH(*pushes, tops[top]);
    }
    Top *tops = pushes->items;
    sort_tops(pushes);
    stacks->work += pushes->count;
    for (size_t i = 0; i < pushes->count; i++) {
        if (kept > 0 && tops[kept - 1].item == tops[i].item)
            tops[kept - 1].below = stacks_unite(stacks, tops[kept - 1].below, tops[i].below);
        else if (tops[i].item != RETURN_ITEM)
            tops[kept++] = tops[i];
    }
    pushes->count = 0;
    return set_of(stacks, tops, kept);
}

typedef struct {
    Stacks *stacks;
    const NetworkItem *items;
    int comparisons;
} Comparison;

/* NOLINTBEGIN(misc-no-recursion): MOST_COMPARISONS bounds it */
static bool covers(Comparison *comparison, StackSet wide, StackSet narrow);

/* Some stack must have the same top, or have it under tops that can vanish. */
static bool covers_top(Comparison *comparison, StackSet wide, Top narrow) {
    size_t count;
    const Top *tops = stack_tops(comparison->stacks, wide, &count);
    for (size_t i = 0; i < count && ++comparison->comparisons < MOST_COMPARISONS; i++)
        if ((tops[i].item == narrow.item && covers(comparison, tops[i].below, narrow.below)) ||
            (comparison->items[tops[i].item].can_vanish &&
             covers_top(comparison, tops[i].below, narrow)))
            return true;
    return false;
}

static bool covers(Comparison *comparison, StackSet wide, StackSet narrow) {
    Pairs *coverings = &comparison->stacks->coverings;
    int known = wide == narrow ? true : pairs_find(coverings, wide, narrow);
    if (known != NO_VALUE)
        return known;
    size_t count, covered = 0;
    const Top *tops = stack_tops(comparison->stacks, narrow, &count);
    while (covered < count && covers_top(comparison, wide, tops[covered]))
        covered++;
    if (comparison->comparisons < MOST_COMPARISONS)
        pairs_add(coverings, wide, narrow, covered == count);
    return covered == count;
}
/* NOLINTEND(misc-no-recursion) */

bool stacks_cover(Stacks *stacks, const Network *network, StackSet wide, StackSet narrow) {
    Comparison comparison = {stacks, network->items.items, 0};
    bool is_covered = covers(&comparison, wide, narrow);
    stacks->work += (size_t)comparison.comparisons / 2;
    if (comparison.comparisons >= MOST_COMPARISONS) {
        is_covered = is_covered || stacks_unite(stacks, wide, narrow) == wide;
        if (!has_given_up(stacks))
            pairs_add(&stacks->coverings, wide, narrow, is_covered);
    }
    return is_covered;
}
