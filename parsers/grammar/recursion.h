/* Left recursion and cycles. */
#pragma once

#include "parsers/grammar/grammar.h"

typedef enum {
    RECURSION_NONE,
    RECURSION_DIRECT,   /* A -> A α */
    RECURSION_INDIRECT, /* through other nonterminals */
    RECURSION_HIDDEN,   /* behind a nullable symbol */
} Recursion;

/* A graph over symbols with an arc from A to B for each rule A -> α B β where α is nullable. */
typedef struct {
    const Grammar *grammar;
    bool *nullable;
    Digraph graph;
    Components components; /* a component with any arc inside it is left-recursive */
    Recursion *kinds;      /* for each symbol, the hardest kind in its component */
} LeftCorners;

LeftCorners left_corners_new(const Grammar *grammar);
/* The same, but β must be nullable too: a nonterminal that is recursive here derives itself. */
LeftCorners cycles_new(const Grammar *grammar);
void left_corners_free(LeftCorners *corners);

/* The first nonterminal that is recursive, or NO_SYMBOL. */
Symbol first_recursive(const LeftCorners *corners);
/* A nonterminal's first rule of the form A -> A α, or 0. */
int directly_recursive_rule(const Grammar *grammar, Symbol nonterminal);

bool is_left_recursive(const Grammar *grammar);
