#include "tests/support/trees.h"

bool is_parse(const ParseTree *tree, size_t word_count) {
    const ParseNode *nodes = tree->nodes.items;
    bool holds = true;
    size_t words = 0;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        const ParseNode *node = &nodes[walk.node];
        if (walk.is_leaving)
            continue;
        if (node->rule == NO_RULE) {
            holds &= node->word == (int)words++;
            continue;
        }
        const Rule *rule = &tree->grammar->rules[node->rule];
        int at = 0;
        for (int child = node->child; child != NO_NODE; child = nodes[child].sibling, at++)
            holds &= at < rule->length && nodes[child].symbol == rule->rhs[at];
        holds &= rule->lhs == node->symbol && at == rule->length;
    }
    return holds && words == word_count && nodes[tree->root].symbol == tree->grammar->start;
}
