/* The trees of an input, and what can be read off them. */
#pragma once

#include "driver/commands/stepping/workbench.h"
#include "driver/views/tree.h"
#include "parsers/earley/forest.h"

typedef enum {
    SHOW_PARSE,
    SHOW_SYNTAX,
    SHOW_LEFTMOST,
    SHOW_RIGHTMOST,
    SHOW_PHRASES,
    SHOW_COUNT
} TreePart;

#define TREE_PART_NAMES "parse|syntax|leftmost|rightmost|phrases|all"

typedef struct {
    Workbench *bench;
    const Input *input;
    bool shows[SHOW_COUNT];
    size_t most_nodes; /* in one drawing */
    Forest forest;
    Error error;      /* if the forest has no trees */
    const Plan *plan; /* the one that parsed, or NULL for Earley's algorithm */
} Readings;

/* Parses with `plan`; if that is NULL, finds all the trees, up to --max-trees. Nothing is shown
 * until the caller sets `shows`. Release it with forest_free(&readings.forest). */
Readings find_readings(Workbench *bench, const Input *input, const Plan *plan);

/* Adds the parse tree, or the syntax tree, of one reading to `trees`, if it is to be shown. */
void draw_reading(const Readings *readings, size_t index, TreePart part, Trees *trees);
void trees_free(Trees *trees);

void write_readings(Document *document, const Readings *readings);
/* One line. */
void write_readings_json(FILE *out, const Readings *readings);
