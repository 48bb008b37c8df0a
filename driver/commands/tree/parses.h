/* The trees of an input, and what can be read off them. Under the grammar `ambiguous`, i+i*i has
 * two: parses.c finds them, and views.c writes each with its derivations and phrases. */
#pragma once

#include "driver/commands/stepping/stepping.h"
#include "driver/views/tree.h"
#include "parsers/earley/earley.h"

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
    Stepping *stepping;
    const Input *input;
    bool shows[SHOW_COUNT];
    size_t most_nodes; /* in one drawing */
    Forest forest;
    Error error;        /* if the forest has no trees */
    const Plan *plan;   /* the one that parsed, or NULL for Earley's or ANTLR's algorithm */
    Run run;            /* of that plan; its tree has moved to the forest */
    ParseTree restored; /* that tree over the user's own rules, where those differ; or all zeros */
} Parses;

/* Parses with `plan`; if that is NULL, finds ANTLR's tree, or else all up to --max-trees. Nothing
 * is shown until the caller sets `shows`. */
Parses find_parses(Stepping *stepping, const Input *input, const Plan *plan);
void parses_free(Parses *parses);

/* Adds the parse tree, or the syntax tree, of one parse to `trees`, if it is to be shown. */
void draw_parse(const Parses *parses, size_t index, TreePart part, Trees *trees);
void trees_free(Trees *trees);

void write_parses(Document *document, const Parses *parses);
/* One line. */
void write_parses_json(FILE *out, const Parses *parses);
