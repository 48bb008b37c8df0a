/* The syntax tree of a parse: operators over their operands, without the grammar's scaffolding.
 * Where the grammar has {marks}, they say which rules make a node. Where it has none, a rule's
 * terminals name its node; unit rules and brackets vanish; and a tail such as E' -> + T E' | ε
 * groups to the left. */
#pragma once

#include "parsers/common/parse_tree.h"
#include "parsers/common/sentence.h"
#include "parsers/parser.h"

typedef struct {
    Shape shape;
    Symbol symbol;  /* of the parse node that it comes from */
    int first_word; /* in `words` */
    int word_count; /* those that name it; if none, `symbol` does */
    int child, sibling;
} SyntaxNode;

typedef struct {
    LIST(SyntaxNode) nodes; /* children before their parents */
    Ints words;             /* positions in the sentence */
    int root;               /* NO_NODE if nothing is left, as for an empty sentence */
} SyntaxTree;

/* `original` is the grammar that the tree's own was rewritten from, or else that one itself. */
SyntaxTree syntax_tree_new(const ParseTree *tree, const Grammar *original,
                           const Sentence *sentence);
void syntax_tree_free(SyntaxTree *tree);

/* Writes the tree of some arithmetic as the fast parsers do, and returns how many nodes that is. */
size_t flatten_syntax_tree(const SyntaxTree *tree, Node *nodes);
