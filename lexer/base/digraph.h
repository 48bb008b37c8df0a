/* Directed graphs over the numbers 0 to n-1. Nothing here recurses, however long the paths. */
#pragma once

#include "lexer/base/bitset.h"
#include "lexer/base/ints.h"

typedef struct {
    int from, to;
} Arc;

typedef LIST(Arc) Arcs;

/* By `to`, and then by `from`. */
void sort_arcs(Arcs *arcs);

/* The successors of node n, in the order given, are targets[starts[n]] up to starts[n + 1]. */
typedef struct {
    int node_count;
    int *starts, *targets;
} Digraph;

/* Uses up `arcs`. */
Digraph digraph_new(int node_count, Arcs *arcs);
void digraph_free(Digraph *graph);

/* Strongly connected components, numbered so that no arc leads to a higher one. */
typedef struct {
    int *of;    /* each node's component */
    int *order; /* the nodes, by rising component */
} Components;

Components digraph_components(const Digraph *graph);
void components_free(Components *components);

/* Adds to each node's set the sets of all the nodes it reaches, visiting each arc once. This one
 * routine solves FIRST, FOLLOW, FIRSTVT, LASTVT and the LR lookaheads. Uses up `arcs`. */
void propagate_sets(int node_count, Arcs *arcs, BitMatrix sets);

/* The nodes of a shortest path of at least one arc, both ends included; empty if there is none. */
Ints digraph_path(const Digraph *graph, int from, int to);
