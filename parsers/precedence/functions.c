/* The graph has nodes f(a) and g(a) for each terminal, and an arc from each to those it must equal
 * or exceed. A value is the number of strict arcs on the longest path from its node. */
#include "parsers/precedence/functions.h"

#include <stdlib.h>
#include <string.h>

static Digraph build_graph(const PrecedenceTable *table) {
    int count = table->grammar->terminal_count;
    size_t width = table->less.width;
    Arcs arcs = {0};
    for (Symbol a = 0; a < count; a++) {
        FOR_EACH_BIT (b, matrix_row(table->less, a), width)
            LIST_PUSH(arcs, (Arc){count + b, a});
        FOR_EACH_BIT (b, matrix_row(table->greater, a), width)
            LIST_PUSH(arcs, (Arc){b, count + a});
        FOR_EACH_BIT (b, matrix_row(table->equal, a), width) {
            LIST_PUSH(arcs, (Arc){a, count + b});
            LIST_PUSH(arcs, (Arc){count + b, a});
        }
    }
    return digraph_new(2 * count, &arcs);
}

static bool is_strict(const PrecedenceTable *table, int from, int to) {
    int count = table->grammar->terminal_count;
    return from < count ? precedence_relation(table, from, to - count) & RELATION_GREATER
                        : precedence_relation(table, to, from - count) & RELATION_LESS;
}

static void add_node(Text *text, const Grammar *grammar, int node) {
    int count = grammar->terminal_count;
    text_format(text, "%c(%s)", node < count ? 'f' : 'g', symbol_name(grammar, node % count));
}

static char *describe_cycle(const PrecedenceTable *table, const Digraph *graph, Arc strict) {
    Ints path = digraph_path(graph, strict.to, strict.from);
    Text text = {0};
    add_node(&text, table->grammar, strict.from);
    for (size_t i = 0; i < path.count; i++) {
        int previous = i ? path.items[i - 1] : strict.from;
        text_add(&text, is_strict(table, previous, path.items[i]) ? " > " : " = ");
        add_node(&text, table->grammar, path.items[i]);
    }
    free(path.items);
    return text_take(&text);
}

/* Fills in each component's value, or describes a cycle through a strict arc. */
static char *rank_components(const PrecedenceTable *table, const Digraph *graph,
                             Components components, int *values) {
    for (int i = 0; i < graph->node_count; i++) {
        int node = components.order[i], own = components.of[node];
        for (int arc = graph->starts[node]; arc < graph->starts[node + 1]; arc++) {
            int target = graph->targets[arc], other = components.of[target];
            if (other == own && is_strict(table, node, target))
                return describe_cycle(table, graph, (Arc){node, target});
            if (other != own && values[own] <= values[other])
                values[own] = values[other] + 1;
        }
    }
    return NULL;
}

PrecedenceFunctions *functions_new(const PrecedenceTable *table, Budget *budget) {
    size_t count = (size_t)table->grammar->terminal_count, words = count * table->less.width;
    size_t arcs = bits_count(table->less.bits, words) + bits_count(table->greater.bits, words) +
                  2 * bits_count(table->equal.bits, words);
    if (!budget_allows(budget, LIMIT_MEMORY, arcs * 2 * sizeof(Arc)))
        return NULL;
    PrecedenceFunctions *functions = allocate(1, sizeof *functions);
    Digraph graph = build_graph(table);
    Components components = digraph_components(&graph);
    int *values = allocate(2 * count, sizeof *values);
    functions->cycle = rank_components(table, &graph, components, values);
    if (!functions->cycle) {
        functions->f = allocate(2 * count, sizeof(int));
        functions->g = functions->f + count;
        for (size_t node = 0; node < 2 * count; node++)
            functions->f[node] = values[components.of[node]];
    }
    free(values);
    components_free(&components);
    digraph_free(&graph);
    return functions;
}

void functions_free(PrecedenceFunctions *functions) {
    if (!functions)
        return;
    free(functions->f);
    free(functions->cycle);
    free(functions);
}
