/* A directed graph with labelled boxes and arrows, which knows nothing of what they stand for. */
#pragma once

#include <stdio.h>

#include "driver/io/terminal.h"
#include "lexer/base/arena.h"
#include "lexer/base/memory.h"

typedef struct {
    const char *title;
    const char *body; /* left-aligned lines under the title, each ended by '\n'; or "" */
    Style style;      /* STYLE_BAD and STYLE_GOOD tint the box */
    bool is_final;    /* has a double border */
} GraphNode;

typedef struct {
    size_t from, to; /* nodes, numbered from 0 as they were added */
    const char *label;
    bool is_dashed;
} GraphEdge;

/* All zeros is an empty graph that runs from left to right. */
typedef struct {
    LIST(GraphNode) nodes;
    LIST(GraphEdge) edges;
    bool is_tree; /* runs downwards, with no arrowheads and with children kept in order */
    Arena arena;
} Graph;

/* These copy the text. The result may be changed until the next node or edge is added. */
GraphNode *graph_node(Graph *graph, const char *title, const char *body);
GraphEdge *graph_edge(Graph *graph, size_t from, size_t to, const char *label);
void graph_free(Graph *graph);

/* Node 3 is called n3, which is also its id in the SVG that Graphviz draws. */
void write_dot(FILE *out, const Graph *graph);
