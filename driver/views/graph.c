#include "driver/views/graph.h"

#include <stdlib.h>
#include <string.h>

#include "driver/views/escape.h"
#include "lexer/utf8.h"

/* Graphviz refuses very long strings and very wide boxes. */
enum { LONGEST_LINE = 300 };

GraphNode *graph_node(Graph *graph, const char *title, const char *body) {
    LIST_PUSH(graph->nodes, (GraphNode){arena_string(&graph->arena, title),
                                        arena_string(&graph->arena, body), STYLE_PLAIN, false});
    return &graph->nodes.items[graph->nodes.count - 1];
}

GraphEdge *graph_edge(Graph *graph, size_t from, size_t to, const char *label) {
    LIST_PUSH(graph->edges, (GraphEdge){from, to, arena_string(&graph->arena, label), false});
    return &graph->edges.items[graph->edges.count - 1];
}

void graph_free(Graph *graph) {
    free(graph->nodes.items);
    free(graph->edges.items);
    arena_free(&graph->arena);
    *graph = (Graph){0};
}

static void write_line(FILE *out, const char *text, size_t length, const char *ending) {
    bool is_cut = length > LONGEST_LINE;
    fputc('"', out);
    write_escaped_bytes(out, ESCAPE_DOT, text,
                        is_cut ? utf8_valid_prefix(text, LONGEST_LINE) : length);
    fprintf(out, "%s%s\"", is_cut ? "…" : "", ending);
}

static void write_node(FILE *out, const GraphNode *node, size_t number) {
    fprintf(out, "  n%zu [id=n%zu, label=", number, number);
    write_line(out, node->title, strlen(node->title), *node->body ? "\\n" : "");
    for (const char *line = node->body; *line;) {
        size_t length = strcspn(line, "\n");
        fputs("\n    + ", out);
        write_line(out, line, length, "\\l");
        line += length + (line[length] == '\n');
    }
    if (node->style == STYLE_BAD)
        fputs(", color=\"#c0392b\", fillcolor=\"#fdecea\"", out);
    if (node->style == STYLE_GOOD)
        fputs(", color=\"#1e8449\", fillcolor=\"#e9f7ef\"", out);
    fputs(node->is_final ? ", peripheries=2];\n" : "];\n", out);
}

void write_dot(FILE *out, const Graph *graph) {
    fputs("digraph {\n", out);
    fputs(graph->is_tree ? "  ordering=out; edge [arrowhead=none];\n" : "  rankdir=LR;\n", out);
    fputs("  node [shape=box, style=\"rounded,filled\", color=\"#566573\", fillcolor=\"#f7f9fb\",\n"
          "        fontname=monospace, fontsize=11, margin=\"0.15,0.06\"];\n"
          "  edge [color=\"#566573\", arrowsize=0.7, fontname=monospace, fontsize=11];\n",
          out);
    for (size_t node = 0; node < graph->nodes.count; node++)
        write_node(out, &graph->nodes.items[node], node);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const GraphEdge *edge = &graph->edges.items[i];
        fprintf(out, "  n%zu -> n%zu [label=", edge->from, edge->to);
        write_line(out, edge->label, strlen(edge->label), "");
        fputs(edge->is_dashed ? ", style=dashed];\n" : "];\n", out);
    }
    fputs("}\n", out);
}
