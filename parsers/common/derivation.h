/* The leftmost or rightmost derivation of a parse tree, one sentential form at a time. */
#pragma once

#include "parsers/common/parse_tree.h"

typedef struct {
    const ParseTree *tree;
    bool is_rightmost;
    Symbols form;
    int rule;   /* the one that gave this form, or NO_RULE for the start symbol */
    Ints nodes; /* of the form's symbols */
} Derivation;

Derivation derivation_new(const ParseTree *tree, bool is_rightmost);
/* Moves on to the next form. False after the last. */
bool derive(Derivation *derivation);
void derivation_free(Derivation *derivation);
