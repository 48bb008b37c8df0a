#include "parsers/common/phrases.h"

#include <stdlib.h>

/* What lies under a node. */
typedef struct {
    int from, to;
    int phrase; /* NO_PHRASE for a leaf */
    bool has_terminal;
} Yield;

/* The phrase of a child that has all the node's words, or NO_PHRASE. */
static int same_phrase(const ParseTree *tree, const Yield *yields, int node) {
    const ParseNode *nodes = tree->nodes.items;
    bool is_empty = yields[node].from == yields[node].to;
    for (int child = nodes[node].child; child != NO_NODE; child = nodes[child].sibling)
        if (yields[child].from == yields[node].from && yields[child].to == yields[node].to &&
            (!is_empty || nodes[child].sibling == NO_NODE))
            return yields[child].phrase;
    return NO_PHRASE;
}

static void add_phrase(Phrases *phrases, const ParseTree *tree, Yield *yields, int node) {
    const ParseNode *nodes = tree->nodes.items;
    Yield *yield = &yields[node];
    bool is_direct = true, holds_prime = false;
    for (int child = nodes[node].child; child != NO_NODE; child = nodes[child].sibling) {
        yield->has_terminal |= yields[child].has_terminal;
        is_direct &= nodes[child].rule == NO_RULE;
        holds_prime |= nodes[child].rule != NO_RULE && yields[child].has_terminal;
    }
    yield->phrase = same_phrase(tree, yields, node);
    if (yield->phrase != NO_PHRASE) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the child's phrase is in the list */
        phrases->list.items[yield->phrase].highest = node;
        return;
    }
    bool is_prime = yield->has_terminal && !holds_prime;
    yield->phrase = (int)phrases->list.count;
    LIST_PUSH(phrases->list, (Phrase){yield->from, yield->to, node, node, is_direct, is_prime});
    if (is_direct && phrases->handle == NO_PHRASE)
        phrases->handle = yield->phrase;
    if (is_prime && phrases->leftmost_prime == NO_PHRASE)
        phrases->leftmost_prime = yield->phrase;
}

Phrases find_phrases(const ParseTree *tree) {
    Phrases phrases = {.handle = NO_PHRASE, .leftmost_prime = NO_PHRASE};
    Yield *yields = allocate(tree->nodes.count, sizeof *yields);
    int words = 0;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        const ParseNode *node = &tree->nodes.items[walk.node];
        if (!walk.is_leaving) {
            yields[walk.node] =
                (Yield){words, words, NO_PHRASE, is_terminal(tree->grammar, node->symbol)};
            words += node->rule == NO_RULE;
            continue;
        }
        yields[walk.node].to = words;
        if (node->rule != NO_RULE)
            add_phrase(&phrases, tree, yields, walk.node);
    }
    free(yields);
    return phrases;
}
