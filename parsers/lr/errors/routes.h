/* The ways into each state of an automaton, and so the inputs that lead to its conflicts. */
#pragma once

#include "parsers/common/leading_input.h"
#include "parsers/lr/table.h"

typedef struct {
    const Automaton *automaton;
    const Shortest *shortest;
    Digraph predecessors;
    Cost *distance; /* the length of the shortest input that reaches it, or NO_STRING */
    int *parent;    /* the state before it on that way */
} Routes;

Routes routes_new(const Automaton *automaton, const Shortest *shortest);
void routes_free(Routes *routes);
/* The states on the shortest way to a state, from 0 to itself. The caller frees the items. */
Ints route_to(const Routes *routes, int state);

/* `routes` are those of the table's automaton. */
LeadingInput lr_input(const Routes *routes, const LrTable *table, LrConflict conflict);
