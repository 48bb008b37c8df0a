#include "parsers/grammar/recursion.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

/* Collects the arcs, and in `hidden` once more those that skip a nullable symbol. */
static void add_arcs(const LeftCorners *corners, const Rule *rule, bool whole_rule, Arcs *arcs,
                     Arcs *hidden) {
    int last = flagged_prefix(corners->nullable, rule->rhs, rule->length);
    int first = whole_rule ? rule->length - 1 : 0;
    while (first > 0 && corners->nullable[rule->rhs[first]])
        first--;
    for (int i = first < 0 ? 0 : first; i <= last && i < rule->length; i++) {
        if (is_terminal(corners->grammar, rule->rhs[i]))
            continue;
        LIST_PUSH(*arcs, (Arc){rule->lhs, rule->rhs[i]});
        if (i > 0)
            LIST_PUSH(*hidden, (Arc){rule->lhs, rule->rhs[i]});
    }
}

static void note_arc(const int *component, Recursion *kinds, Arc arc, Recursion kind) {
    if (component[arc.from] == component[arc.to] && kinds[component[arc.from]] < kind)
        kinds[component[arc.from]] = kind;
}

static void classify(LeftCorners *corners, const Arcs *hidden) {
    const Digraph *graph = &corners->graph;
    const int *component = corners->components.of;
    Recursion *by_component = allocate((size_t)graph->node_count, sizeof(Recursion));
    for (Symbol from = 0; from < graph->node_count; from++)
        for (int arc = graph->starts[from]; arc < graph->starts[from + 1]; arc++)
            note_arc(component, by_component, (Arc){from, graph->targets[arc]},
                     from == graph->targets[arc] ? RECURSION_DIRECT : RECURSION_INDIRECT);
    for (size_t i = 0; i < hidden->count; i++)
        note_arc(component, by_component, hidden->items[i], RECURSION_HIDDEN);
    corners->kinds = allocate((size_t)graph->node_count, sizeof(Recursion));
    for (Symbol symbol = 0; symbol < graph->node_count; symbol++)
        corners->kinds[symbol] = by_component[component[symbol]];
    free(by_component);
}

static LeftCorners build(const Grammar *grammar, bool whole_rule) {
    LeftCorners corners = {.grammar = grammar, .nullable = find_nullable(grammar)};
    Arcs arcs = {0}, hidden = {0};
    for (int rule = 1; rule < grammar->rule_count; rule++)
        add_arcs(&corners, &grammar->rules[rule], whole_rule, &arcs, &hidden);
    corners.graph = digraph_new(grammar->symbol_count, &arcs);
    corners.components = digraph_components(&corners.graph);
    classify(&corners, &hidden);
    free(hidden.items);
    return corners;
}

LeftCorners left_corners_new(const Grammar *grammar) {
    return build(grammar, false);
}

LeftCorners cycles_new(const Grammar *grammar) {
    return build(grammar, true);
}

void left_corners_free(LeftCorners *corners) {
    free(corners->nullable);
    free(corners->kinds);
    digraph_free(&corners->graph);
    components_free(&corners->components);
}

Symbol first_recursive(const LeftCorners *corners) {
    for (Symbol symbol = 0; symbol < corners->grammar->symbol_count; symbol++)
        if (corners->kinds[symbol] != RECURSION_NONE)
            return symbol;
    return NO_SYMBOL;
}

int directly_recursive_rule(const Grammar *grammar, Symbol nonterminal) {
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (rule->length > 0 && rule->rhs[0] == nonterminal)
            return info->rules[i];
    }
    return 0;
}

bool is_left_recursive(const Grammar *grammar) {
    LeftCorners corners = left_corners_new(grammar);
    bool is_recursive = first_recursive(&corners) != NO_SYMBOL;
    left_corners_free(&corners);
    return is_recursive;
}
