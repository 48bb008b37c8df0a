#include "parsers/common/derivation.h"

#include <stdlib.h>

static void append(Derivation *derivation, int node) {
    LIST_PUSH(derivation->nodes, node);
    LIST_PUSH(derivation->form, derivation->tree->nodes.items[node].symbol);
}

Derivation derivation_new(const ParseTree *tree, bool is_rightmost) {
    Derivation derivation = {.tree = tree, .is_rightmost = is_rightmost, .rule = NO_RULE};
    append(&derivation, tree->root);
    return derivation;
}

static int node_to_expand(const Derivation *derivation) {
    size_t count = derivation->nodes.count;
    for (size_t i = 0; i < count; i++) {
        int node = derivation->nodes.items[derivation->is_rightmost ? count - 1 - i : i];
        if (derivation->tree->nodes.items[node].rule != NO_RULE)
            return node;
    }
    return NO_NODE;
}

bool derive(Derivation *derivation) {
    const ParseNode *nodes = derivation->tree->nodes.items;
    int expanded = node_to_expand(derivation);
    if (expanded == NO_NODE)
        return false;
    Ints old = derivation->nodes;
    derivation->nodes = (Ints){0};
    derivation->form.count = 0;
    derivation->rule = nodes[expanded].rule;
    for (size_t i = 0; i < old.count; i++) {
        if (old.items[i] != expanded)
            append(derivation, old.items[i]);
        else
            for (int child = nodes[expanded].child; child != NO_NODE; child = nodes[child].sibling)
                append(derivation, child);
    }
    free(old.items);
    return true;
}

void derivation_free(Derivation *derivation) {
    free(derivation->form.items);
    free(derivation->nodes.items);
}
