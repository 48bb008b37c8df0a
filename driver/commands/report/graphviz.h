/* Drawing a graph with Graphviz, where that is installed. */
#pragma once

#include "driver/views/graph.h"

/* One of the two is NULL, and the other is for the caller to free. */
typedef struct {
    char *svg;     /* the <svg> element alone */
    char *trouble; /* such as "Graphviz is not installed" */
} Picture;

/* Runs the `dot` on PATH, without a shell, for at most that long. */
Picture draw_with_graphviz(const Graph *graph, size_t seconds);
