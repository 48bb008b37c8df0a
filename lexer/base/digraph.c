#include "lexer/base/digraph.h"

#include <stdlib.h>
#include <string.h>

static int compare_arcs(const void *left, const void *right) {
    const Arc *a = left, *b = right;
    return a->to != b->to ? a->to - b->to : (a->from > b->from) - (a->from < b->from);
}

void sort_arcs(Arcs *arcs) {
    if (arcs->count > 1)
        qsort(arcs->items, arcs->count, sizeof(Arc), compare_arcs);
}

Digraph digraph_new(int node_count, Arcs *arcs) {
    Digraph graph = {node_count, allocate((size_t)node_count + 1, sizeof(int)),
                     allocate(arcs->count, sizeof(int))};
    for (size_t i = 0; i < arcs->count; i++)
        graph.starts[arcs->items[i].from]++;
    for (int node = 0; node < node_count; node++)
        graph.starts[node + 1] += graph.starts[node];
    for (size_t i = arcs->count; i-- > 0;)
        graph.targets[--graph.starts[arcs->items[i].from]] = arcs->items[i].to;
    free(arcs->items);
    *arcs = (Arcs){0};
    return graph;
}

void digraph_free(Digraph *graph) {
    free(graph->starts);
    free(graph->targets);
}

/* Tarjan's algorithm, with its call stack made explicit. */
typedef struct {
    int node, next_arc, height;
} Visit;

typedef struct {
    const Digraph *graph;
    Components found;
    int component_count, placed;
    int *low; /* the lowest height on `open` that a node reaches; 0 before its visit */
    Ints open;
    LIST(Visit) visits;
} Tarjan;

static void enter(Tarjan *search, int node) {
    LIST_PUSH(search->open, node);
    search->low[node] = (int)search->open.count;
    LIST_PUSH(search->visits, (Visit){node, search->graph->starts[node], search->low[node]});
}

static void leave(Tarjan *search) {
    Visit visit = search->visits.items[--search->visits.count];
    if (search->low[visit.node] < visit.height)
        return;
    while ((int)search->open.count >= visit.height) {
        int member = search->open.items[--search->open.count];
        search->found.of[member] = search->component_count;
        search->found.order[search->placed++] = member;
    }
    search->component_count++;
}

static void advance(Tarjan *search) {
    Visit *visit = &search->visits.items[search->visits.count - 1];
    if (visit->next_arc == search->graph->starts[visit->node + 1]) {
        leave(search);
        return;
    }
    int target = search->graph->targets[visit->next_arc];
    if (!search->low[target]) {
        enter(search, target);
        return;
    }
    if (search->found.of[target] < 0 && search->low[target] < search->low[visit->node])
        search->low[visit->node] = search->low[target];
    visit->next_arc++;
}

Components digraph_components(const Digraph *graph) {
    size_t count = (size_t)graph->node_count;
    Tarjan search = {.graph = graph,
                     .found = {filled_ints(count, -1), allocate(count, sizeof(int))},
                     .low = allocate(count, sizeof(int))};
    for (int root = 0; root < graph->node_count; root++) {
        if (!search.low[root])
            enter(&search, root);
        while (search.visits.count > 0)
            advance(&search);
    }
    free(search.low);
    free(search.open.items);
    free(search.visits.items);
    return search.found;
}

void components_free(Components *components) {
    free(components->of);
    free(components->order);
}

/* The members of a component reach each other, so they end with one and the same set. */
static void unite_component(const Digraph *graph, const int *members, int count, BitMatrix sets) {
    Bits *shared = matrix_row(sets, members[0]);
    for (int i = 0; i < count; i++)
        for (int arc = graph->starts[members[i]]; arc < graph->starts[members[i] + 1]; arc++)
            bits_unite(shared, matrix_row(sets, graph->targets[arc]), sets.width);
    for (int i = 1; i < count; i++)
        memcpy(matrix_row(sets, members[i]), shared, sets.width * sizeof(Bits));
}

void propagate_sets(int node_count, Arcs *arcs, BitMatrix sets) {
    Digraph graph = digraph_new(node_count, arcs);
    Components components = digraph_components(&graph);
    const int *order = components.order;
    for (int first = 0, end = 0; first < node_count; first = end) {
        while (end < node_count && components.of[order[end]] == components.of[order[first]])
            end++;
        unite_component(&graph, order + first, end - first, sets);
    }
    components_free(&components);
    digraph_free(&graph);
}

Ints digraph_path(const Digraph *graph, int from, int to) {
    int *parent = filled_ints((size_t)graph->node_count, -1);
    Ints queue = {0}, path = {0};
    LIST_PUSH(queue, from);
    for (size_t i = 0; i < queue.count && parent[to] < 0; i++) {
        int node = queue.items[i];
        for (int arc = graph->starts[node]; arc < graph->starts[node + 1]; arc++) {
            if (parent[graph->targets[arc]] >= 0)
                continue;
            parent[graph->targets[arc]] = node;
            LIST_PUSH(queue, graph->targets[arc]);
        }
    }
    if (parent[to] >= 0) {
        LIST_PUSH(path, to);
        for (int node = parent[to]; node != from; node = parent[node])
            LIST_PUSH(path, node);
        LIST_PUSH(path, from);
        reverse_ints(&path);
    }
    free(parent);
    free(queue.items);
    return path;
}
