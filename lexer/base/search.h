/* Dijkstra's algorithm over a graph that is made up as it goes. A node is any row of ints:
 *
 *     search_offer(&search, start, 1, 0, (Move){0});
 *     while (search_next(&search))
 *         ... look at search.key, and offer its neighbours ...
 */
#pragma once

#include <stdbool.h>

#include "lexer/base/interner.h"

typedef long long Cost;

/* How a node was reached; the meaning is the caller's. */
typedef struct {
    int kind, a, b;
} Move;

typedef LIST(Move) Moves;

typedef struct {
    Cost cost;
    int node;
} Candidate;

typedef struct {
    Cost cost;
    int parent;
    Move move;
} Arrival;

/* All zeros is an empty search. */
typedef struct {
    /* The node that search_next() took. Its key stays valid until the search is freed. */
    const int *key;
    size_t key_length;
    Cost cost;
    int node;

    size_t steps; /* the work so far: an offer counts one, and more if its key is long */
    Interner keys;
    LIST(Arrival) arrivals;
    LIST(Candidate) heap;
} Search;

/* Offers a neighbour of the current node, or a start if none was taken yet. */
void search_offer(Search *search, const int *key, size_t length, Cost cost, Move move);
/* Takes the cheapest node not yet taken, the earliest offered on a tie. False if none is left. */
bool search_next(Search *search);
/* The moves from a start to the node, the start's own included. The caller frees the items. */
Moves search_path(const Search *search, int node);
void search_free(Search *search);
