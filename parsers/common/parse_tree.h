/* A parse tree, which can grow downwards from its root or upwards from its leaves. Nodes are
 * numbered as they are made, so siblings always stand in the order of their numbers. */
#pragma once

#include "parsers/grammar/grammar.h"

enum { NO_NODE = -1, NO_RULE = -1, NO_WORD = -1, FIRST_NODE = 0 };

typedef struct {
    Symbol symbol;
    int rule; /* NO_RULE for a leaf; a node for an ε rule has a rule but no child */
    int word; /* the word of the input that a leaf stands for, or NO_WORD */
    int parent, child, sibling;
} ParseNode;

typedef struct {
    const Grammar *grammar;
    LIST(ParseNode) nodes;
    int root; /* meaningful once the tree is complete */
} ParseTree;

int add_leaf(ParseTree *tree, Symbol symbol, int word);
/* Gives a node a new leaf for each symbol of a rule, in place of any children it had. */
void expand_node(ParseTree *tree, int node, int rule);
/* Puts `child` in front of the other children of `parent`. */
void adopt_first(ParseTree *tree, int parent, int child);

/* A walk around a tree, left to right, which meets each node on the way down and on the way up:
 *
 *     for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) ...
 */
typedef struct {
    const ParseTree *tree;
    int node;
    bool is_leaving;
} Walk;

Walk walk_from(const ParseTree *tree);
void walk_on(Walk *walk);
