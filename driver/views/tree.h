/* An ordered tree of labels, which knows nothing of grammars. It is built level by level, the root
 * first, so that one which is cut short keeps its top. Nothing here recurses. */
#pragma once

#include "driver/views/document.h"

enum { NO_PARENT = -1 };

typedef struct {
    const char *label;
    const char *detail; /* shown under the label of a leaf, or "" */
    Style style;
    int rule;       /* for JSON; 0 for none */
    bool is_cut;    /* its children are left out */
    bool is_filler; /* only drawn, as the ε under an empty rule */
    int parent, depth;
    int first_child, child_count;
} TreeNode;

/* All zeros is an empty tree. */
typedef struct {
    LIST(TreeNode) nodes;
    const char *title;
    bool is_cut;
    Arena arena;
} Tree;

typedef LIST(Tree) Trees;

/* A node's children must be added one after another. The result may be changed until the next node
 * is added. These copy the text. */
TreeNode *tree_add(Tree *tree, int parent, const char *label, const char *detail);
void tree_entitle(Tree *tree, const char *format, ...) __attribute__((format(printf, 2, 3)));
void tree_free(Tree *tree);

/* The node after this one, depth first, or NO_PARENT. */
int tree_next(const Tree *tree, int node);
bool is_last_child(const Tree *tree, int node);

/* Positions across the page, in characters. Every leaf has a column to itself. */
typedef struct {
    size_t *centres; /* for each node; the caller frees it */
    size_t width;
} TreeLayout;

TreeLayout tree_layout(const Tree *tree, size_t gap);
size_t text_width(const char *text);

/* Drawn from the top down if that fits in `room` columns, and else as an outline. The caller frees
 * the lines. */
char *tree_drawing(const Tree *tree, size_t room);
/* That drawing, under its title. */
void document_tree(Document *document, const Tree *tree);
/* An outline with a line for every label. A very deep line states its depth instead of indenting
 * further, so that the output stays linear in size: a long sum is a deep tree. */
void write_tree_listing(FILE *out, const Tree *tree);

/* The same outline a node at a time, depth first, for a tree too large to copy. */
enum { DEEPEST_LISTED = 32 };

typedef struct {
    FILE *out;
    bool has_rail[DEEPEST_LISTED];
} TreeListing;

void list_node(TreeListing *listing, int depth, bool is_last, const char *label);

/* Each node is {"symbol": label}, with "text", "rule", "children" and "cut" where they apply. */
void json_tree(Json *json, const char *key, const Tree *tree);
/* One picture of several trees, side by side. */
void write_trees_dot(FILE *out, const Trees *trees);
void write_trees_svg(FILE *out, const Trees *trees);
