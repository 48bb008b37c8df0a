#include "driver/views/tree.h"

#include <stdlib.h>
#include <string.h>

#include "driver/views/graph.h"
#include "lexer/base/text.h"

TreeNode *tree_add(Tree *tree, int parent, const char *label, const char *detail) {
    TreeNode node = {arena_string(&tree->arena, label), arena_string(&tree->arena, detail),
                     .parent = parent};
    if (parent != NO_PARENT) {
        TreeNode *above = &tree->nodes.items[parent];
        if (above->child_count++ == 0)
            above->first_child = (int)tree->nodes.count;
        node.depth = above->depth + 1;
    }
    LIST_PUSH(tree->nodes, node);
    return &tree->nodes.items[tree->nodes.count - 1];
}

void tree_entitle(Tree *tree, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    tree->title = arena_string(&tree->arena, text.bytes);
    free(text.bytes);
}

void tree_free(Tree *tree) {
    free(tree->nodes.items);
    arena_free(&tree->arena);
}

bool is_last_child(const Tree *tree, int node) {
    int parent = tree->nodes.items[node].parent;
    return parent == NO_PARENT || node + 1 == tree->nodes.items[parent].first_child +
                                                  tree->nodes.items[parent].child_count;
}

int tree_next(const Tree *tree, int node) {
    if (tree->nodes.items[node].child_count > 0)
        return tree->nodes.items[node].first_child;
    while (node != NO_PARENT && is_last_child(tree, node))
        node = tree->nodes.items[node].parent;
    return node == NO_PARENT ? NO_PARENT : node + 1;
}

size_t text_width(const char *text) {
    return display_width(text, strlen(text));
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* The room that a subtree takes. `left` and `centre` count from the left of the enclosing box. */
typedef struct {
    size_t width, left, centre;
} Box;

/* Lines up the children's boxes, and centres the node over its middle child or children. */
static Box measure(const TreeNode *node, Box *boxes, size_t gap) {
    size_t own = larger(1, larger(text_width(node->label), text_width(node->detail))), span = 0;
    if (node->child_count == 0)
        return (Box){own, 0, own / 2};
    Box *children = &boxes[node->first_child];
    for (int i = 0; i < node->child_count; i++) {
        children[i].left = span + (i ? gap : 0);
        span = children[i].left + children[i].width;
    }
    Box before = children[(node->child_count - 1) / 2], after = children[node->child_count / 2];
    size_t centre = (before.left + before.centre + after.left + after.centre) / 2;
    size_t push = larger(centre, own / 2) - centre;
    for (int i = 0; i < node->child_count; i++)
        children[i].left += push;
    return (Box){push + larger(span, centre + own - own / 2), 0, centre + push};
}

TreeLayout tree_layout(const Tree *tree, size_t gap) {
    Box *boxes = allocate(tree->nodes.count, sizeof *boxes);
    for (size_t i = tree->nodes.count; i-- > 0;)
        boxes[i] = measure(&tree->nodes.items[i], boxes, gap);
    TreeLayout layout = {allocate(tree->nodes.count, sizeof(size_t)), boxes[0].width};
    for (size_t i = 0; i < tree->nodes.count; i++) {
        boxes[i].left += i ? boxes[tree->nodes.items[i].parent].left : 0;
        layout.centres[i] = boxes[i].left + boxes[i].centre;
    }
    free(boxes);
    return layout;
}

static void open_json_node(Json *json, const char *key, const TreeNode *node) {
    json_open_object(json, key);
    json_put_string(json, "symbol", node->label);
    if (node->is_cut)
        json_put_boolean(json, "cut", true);
    else if (*node->detail)
        json_put_string(json, "text", node->detail);
    if (node->rule)
        json_put_integer(json, "rule", node->rule);
    if (node->child_count > 0)
        json_open_array(json, "children");
    else
        json_close(json);
}

void json_tree(Json *json, const char *key, const Tree *tree) {
    for (int at = 0, next; at != NO_PARENT; at = next) {
        const TreeNode *node = &tree->nodes.items[at];
        if (!node->is_filler || at == 0)
            open_json_node(json, at ? NULL : key, node);
        next = tree_next(tree, at);
        int finished = node->depth - (next == NO_PARENT ? 0 : tree->nodes.items[next].depth);
        for (; finished > 0; finished--) {
            json_close(json);
            json_close(json);
        }
    }
}

static void add_to_graph(Graph *graph, const Tree *tree, bool with_title) {
    if (with_title) {
        graph_node(graph, tree->title, "")->is_final = true;
        graph_edge(graph, graph->nodes.count - 1, graph->nodes.count, "")->is_dashed = true;
    }
    size_t root = graph->nodes.count;
    for (size_t i = 0; i < tree->nodes.count; i++) {
        const TreeNode *node = &tree->nodes.items[i];
        graph_node(graph, node->label, node->detail)->style = node->style;
        if (node->parent != NO_PARENT)
            graph_edge(graph, root + (size_t)node->parent, root + i, "");
    }
}

void write_trees_dot(FILE *out, const Trees *trees) {
    Graph graph = {.is_tree = true};
    for (size_t i = 0; i < trees->count; i++)
        add_to_graph(&graph, &trees->items[i], trees->count > 1);
    write_dot(out, &graph);
    graph_free(&graph);
}
