#include "lexer/base/search.h"

#include <stdlib.h>

enum { INTS_PER_STEP = 8 };

static bool precedes(Candidate a, Candidate b) {
    return a.cost != b.cost ? a.cost < b.cost : a.node < b.node;
}

static void heap_push(Search *search, Candidate candidate) {
    LIST_PUSH(search->heap, candidate);
    Candidate *heap = search->heap.items;
    size_t at = search->heap.count - 1;
    for (; at > 0 && precedes(candidate, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = candidate;
}

static Candidate heap_pop(Search *search) {
    Candidate *heap = search->heap.items, first = heap[0], last = heap[--search->heap.count];
    size_t at = 0;
    for (size_t child = 1; child < search->heap.count; at = child, child = 2 * at + 1) {
        child += child + 1 < search->heap.count && precedes(heap[child + 1], heap[child]);
        if (!precedes(heap[child], last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

void search_offer(Search *search, const int *key, size_t length, Cost cost, Move move) {
    search->steps += 1 + length / INTS_PER_STEP;
    Arrival arrival = {cost, search->key ? search->node : -1, move};
    int node = intern(&search->keys, key, length * sizeof *key);
    if ((size_t)node == search->arrivals.count)
        LIST_PUSH(search->arrivals, arrival);
    else if (cost < search->arrivals.items[node].cost)
        search->arrivals.items[node] = arrival;
    else
        return;
    heap_push(search, (Candidate){cost, node});
}

bool search_next(Search *search) {
    while (search->heap.count > 0) {
        Candidate next = heap_pop(search);
        if (next.cost > search->arrivals.items[next.node].cost)
            continue; /* it was offered again for less */
        search->node = next.node;
        search->cost = next.cost;
        search->key = search->keys.keys.items[next.node].bytes;
        search->key_length = search->keys.keys.items[next.node].size / sizeof(int);
        return true;
    }
    return false;
}

Moves search_path(const Search *search, int node) {
    Moves path = {0};
    for (int at = node; at >= 0; at = search->arrivals.items[at].parent)
        path.count++;
    path.capacity = path.count;
    path.items = allocate(path.count, sizeof(Move));
    for (size_t i = path.count; i-- > 0; node = search->arrivals.items[node].parent)
        path.items[i] = search->arrivals.items[node].move;
    return path;
}

void search_free(Search *search) {
    interner_free(&search->keys);
    free(search->arrivals.items);
    free(search->heap.items);
}
