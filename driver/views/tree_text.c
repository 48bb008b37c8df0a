/* A tree in box-drawing characters. */
#include <stdlib.h>
#include <string.h>

#include "driver/views/tree.h"
#include "driver/views/wrap.h"
#include "lexer/base/text.h"

enum { GAP = 2, USUAL_WIDTH = 100 };

/* A line being written from left to right. */
typedef struct {
    FILE *out;
    size_t column;
} Pen;

static void put(Pen *pen, size_t column, const char *text, Style wanted) {
    fprintf(pen->out, "%*s%s", (int)(column - pen->column), "", style(pen->out, wanted));
    write_visible(pen->out, text, strlen(text));
    fputs(style(pen->out, STYLE_PLAIN), pen->out);
    pen->column = column + text_width(text);
}

static void put_centred(Pen *pen, size_t centre, const char *text, Style wanted) {
    put(pen, centre - text_width(text) / 2, text, wanted);
}

static const char *joint(bool up, bool down, bool left, bool right) {
    if (!left && !right)
        return "│";
    if (!down)
        return up ? "┴" : "─";
    if (!left)
        return up ? "├" : "┌";
    if (!right)
        return up ? "┤" : "┐";
    return up ? "┼" : "┬";
}

static void put_branches(Pen *pen, const TreeNode *node, size_t centre, const size_t *centres) {
    const size_t *child = &centres[node->first_child];
    size_t first = child[0], last = child[node->child_count - 1];
    for (size_t column = first; column <= last; column++) {
        bool down = column == *child;
        put(pen, column, joint(column == centre, down, column > first, column < last), STYLE_DIM);
        child += down;
    }
}

/* Draws the nodes from `first` up to `end`, and a line of what hangs from them. */
static void draw_level(FILE *out, const Tree *tree, const size_t *centres, size_t first,
                       size_t end) {
    const TreeNode *nodes = tree->nodes.items;
    Pen labels = {out, 0}, branches = {out, 0};
    for (size_t i = first; i < end; i++)
        put_centred(&labels, centres[i], nodes[i].label, nodes[i].style);
    fputc('\n', out);
    for (size_t i = first; i < end; i++) {
        if (nodes[i].child_count > 0)
            put_branches(&branches, &nodes[i], centres[i], centres);
        else if (*nodes[i].detail)
            put_centred(&branches, centres[i], nodes[i].detail, STYLE_BOLD);
    }
    fputs(branches.column ? "\n" : "", out);
}

static void draw_top_down(FILE *out, const Tree *tree, const size_t *centres) {
    for (size_t first = 0, end = 0; first < tree->nodes.count; first = end) {
        while (end < tree->nodes.count &&
               tree->nodes.items[end].depth == tree->nodes.items[first].depth)
            end++;
        draw_level(out, tree, centres, first, end);
    }
}

/* Indents a line of an outline. `has_rail[level]` tells whether more nodes follow at that level. */
static void write_rails(FILE *out, const bool *has_rail, int indent) {
    for (int level = 1; level < indent; level++)
        fputs(has_rail[level] ? "│  " : "   ", out);
}

static void write_fork(FILE *out, bool *has_rail, int indent, bool is_last) {
    write_rails(out, has_rail, indent);
    fputs(is_last ? "└─ " : "├─ ", out);
    has_rail[indent] = !is_last;
}

void list_node(TreeListing *listing, int depth, bool is_last, const char *label) {
    if (depth >= DEEPEST_LISTED) {
        write_rails(listing->out, listing->has_rail, DEEPEST_LISTED);
        fprintf(listing->out, "[depth %d] ", depth);
    } else if (depth > 0) {
        write_fork(listing->out, listing->has_rail, depth, is_last);
    }
    write_visible(listing->out, label, strlen(label));
    fputc('\n', listing->out);
}

void write_tree_listing(FILE *out, const Tree *tree) {
    TreeListing listing = {.out = out};
    for (int at = 0; at != NO_PARENT; at = tree_next(tree, at))
        list_node(&listing, tree->nodes.items[at].depth, at == 0 || is_last_child(tree, at),
                  tree->nodes.items[at].label);
}

/* A chain of only children stays on one line. */
static void draw_outline(FILE *out, const Tree *tree) {
    int *indents = allocate(tree->nodes.count, sizeof *indents);
    bool *has_rail = allocate(tree->nodes.count, sizeof *has_rail);
    for (int at = 0; at != NO_PARENT; at = tree_next(tree, at)) {
        const TreeNode *node = &tree->nodes.items[at];
        bool is_only = at > 0 && tree->nodes.items[node->parent].child_count == 1;
        indents[at] = at ? indents[node->parent] + !is_only : 0;
        fputs(style(out, STYLE_DIM), out);
        if (is_only) {
            fputs(" → ", out);
        } else if (at > 0) {
            write_fork(out, has_rail, indents[at], is_last_child(tree, at));
        }
        fputs(style(out, STYLE_PLAIN), out);
        Pen pen = {out, 0};
        put(&pen, 0, node->label, node->style);
        if (*node->detail)
            put(&pen, pen.column + 1, node->detail, STYLE_BOLD);
        fputs(node->child_count == 1 ? "" : "\n", out);
    }
    free(indents);
    free(has_rail);
}

static void draw(FILE *out, const Tree *tree, size_t room) {
    TreeLayout layout = tree_layout(tree, GAP);
    if (layout.width <= room)
        draw_top_down(out, tree, layout.centres);
    else
        draw_outline(out, tree);
    free(layout.centres);
}

char *tree_drawing(const Tree *tree, size_t room) {
    char *lines;
    size_t length;
    FILE *buffer = open_string_stream(&lines, &length);
    draw(buffer, tree, room);
    close_string_stream(buffer);
    return lines;
}

void document_tree(Document *document, const Tree *tree) {
    document_heading(document, "%s", tree->title);
    if (document->format == FORMAT_TEXT) {
        draw(document->out, tree, terminal_width(document->out, USUAL_WIDTH));
        document->needs_gap = true;
        return;
    }
    /* TeX's fonts have no corners for the other kind of drawing. */
    char *lines = tree_drawing(tree, document->format == FORMAT_LATEX ? 0 : USUAL_WIDTH);
    document_lines(document, lines);
    free(lines);
}
