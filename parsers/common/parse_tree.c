#include "parsers/common/parse_tree.h"

int add_leaf(ParseTree *tree, Symbol symbol, int word) {
    LIST_PUSH(tree->nodes, (ParseNode){symbol, NO_RULE, word, NO_NODE, NO_NODE, NO_NODE});
    return (int)tree->nodes.count - 1;
}

void expand_node(ParseTree *tree, int node, int rule) {
    const Rule *used = &tree->grammar->rules[rule];
    int first = (int)tree->nodes.count;
    for (int i = 0; i < used->length; i++)
        add_leaf(tree, used->rhs[i], NO_WORD);
    tree->nodes.items[node].rule = rule;
    tree->nodes.items[node].child = NO_NODE;
    for (int i = used->length; i-- > 0;)
        adopt_first(tree, node, first + i);
}

void adopt_first(ParseTree *tree, int parent, int child) {
    ParseNode *nodes = tree->nodes.items;
    nodes[child].parent = parent;
    nodes[child].sibling = nodes[parent].child;
    nodes[parent].child = child;
}

Walk walk_from(const ParseTree *tree) {
    return (Walk){tree, tree->root, false};
}

void walk_on(Walk *walk) {
    const ParseNode *node = &walk->tree->nodes.items[walk->node];
    if (!walk->is_leaving && node->child != NO_NODE)
        walk->node = node->child;
    else if (!walk->is_leaving)
        walk->is_leaving = true;
    else if (walk->node == walk->tree->root)
        walk->node = NO_NODE;
    else if (node->sibling != NO_NODE)
        *walk = (Walk){walk->tree, node->sibling, false};
    else
        walk->node = node->parent;
}
