#pragma once

#include "parsers/common/parse_tree.h"

/* Whether each node's children are its rule's right side, and the leaves are the words in order. */
bool is_parse(const ParseTree *tree, size_t word_count);
