/* A parse tree, or its syntax tree, as a tree of labels that any format can draw. */
#pragma once

#include "driver/views/tree.h"
#include "parsers/common/parse_tree.h"
#include "parsers/common/sentence.h"

typedef struct {
    const Sentence *typed;     /* for the text of the leaves; a parse tree can do without */
    size_t widest;             /* of such a text */
    size_t most_nodes;         /* the levels that would pass this are cut */
    const bool *is_by_default; /* for each node of a parse tree, or NULL */
} DrawingOptions;

Tree draw_parse_tree(const ParseTree *parse, DrawingOptions options);
/* `original` is as for syntax_tree_new(). */
Tree draw_syntax_tree(const ParseTree *parse, const Grammar *original, DrawingOptions options);
