/* Trees as SVG, which needs no Graphviz. */
#include <stdlib.h>

#include "driver/views/escape.h"
#include "driver/views/tree.h"

/* GAP is in characters, the rest in pixels. */
enum { GAP = 3, CHARACTER = 9, LEVEL = 52, BOX_HEIGHT = 24, PADDING = 7, MARGIN = 28, TOP = 64 };

static const char style_sheet[] =
    "text{font:15px monospace;text-anchor:middle;fill:#1c2733;white-space:pre}"
    ".title{font:bold 14px sans-serif;fill:#566573}.detail{font-weight:bold}"
    "line{stroke:#8794a1;stroke-width:1.3}rect{fill:#eef3fb;stroke:#5b7fb5}"
    ".leaf{fill:#e9f7ef;stroke:#1e8449}.filler{fill:none;stroke:none}";

typedef struct {
    FILE *out;
    const Tree *tree;
    TreeLayout layout;
    size_t left;
} Canvas;

static size_t x_of(const Canvas *canvas, size_t node) {
    return canvas->left + canvas->layout.centres[node] * CHARACTER + CHARACTER / 2;
}

static size_t y_of(const TreeNode *node) {
    return TOP + (size_t)node->depth * LEVEL;
}

static void write_text(FILE *out, const char *class, size_t x, size_t y, const char *text) {
    fprintf(out, "<text class=\"%s\" x=\"%zu\" y=\"%zu\">", class, x, y);
    write_escaped(out, ESCAPE_HTML, text);
    fputs("</text>\n", out);
}

static void write_node(const Canvas *canvas, size_t number) {
    const TreeNode *node = &canvas->tree->nodes.items[number];
    size_t x = x_of(canvas, number), y = y_of(node);
    size_t width = text_width(node->label) * CHARACTER + 2 * PADDING;
    const char *kind = node->is_filler ? "filler" : node->style == STYLE_GOOD ? "leaf" : "inner";
    if (node->parent != NO_PARENT)
        fprintf(canvas->out, "<line x1=\"%zu\" y1=\"%zu\" x2=\"%zu\" y2=\"%zu\"/>\n",
                x_of(canvas, (size_t)node->parent), y - LEVEL + BOX_HEIGHT / 2, x,
                y - BOX_HEIGHT / 2);
    fprintf(canvas->out,
            "<rect class=\"%s\" x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%d\" rx=\"7\"/>\n", kind,
            x - width / 2, y - BOX_HEIGHT / 2, width, BOX_HEIGHT);
    write_text(canvas->out, "label", x, y + 5, node->label);
    if (*node->detail)
        write_text(canvas->out, "detail", x, y + BOX_HEIGHT + 5, node->detail);
}

/* The tree is centred under its title, which may be the wider. */
static size_t columns_of(const Canvas *canvas) {
    size_t title = text_width(canvas->tree->title);
    return title > canvas->layout.width ? title : canvas->layout.width;
}

void write_trees_svg(FILE *out, const Trees *trees) {
    Canvas *canvases = allocate(trees->count, sizeof *canvases);
    size_t width = 0, height = 0;
    for (size_t i = 0; i < trees->count; i++) {
        const Tree *tree = &trees->items[i];
        Canvas *canvas = &canvases[i];
        *canvas = (Canvas){out, tree, tree_layout(tree, GAP), width + MARGIN};
        canvas->left += (columns_of(canvas) - canvas->layout.width) * CHARACTER / 2;
        width += columns_of(canvas) * CHARACTER + 2 * MARGIN;
        size_t bottom = y_of(&tree->nodes.items[tree->nodes.count - 1]) + LEVEL;
        height = bottom > height ? bottom : height;
    }
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
            "viewBox=\"0 0 %zu %zu\" style=\"background:#fff\">\n<style>%s</style>\n",
            width, height, width, height, style_sheet);
    for (Canvas *canvas = canvases; canvas < canvases + trees->count; canvas++) {
        write_text(out, "title", canvas->left + canvas->layout.width * CHARACTER / 2, MARGIN,
                   canvas->tree->title);
        for (size_t node = 0; node < canvas->tree->nodes.count; node++)
            write_node(canvas, node);
        free(canvas->layout.centres);
    }
    fputs("</svg>\n", out);
    free(canvases);
}
