/* A shortest input that leads a parser to a conflict. */
#pragma once

#include "parsers/grammar/shortest.h"
#include "parsers/ll1/table.h"
#include "parsers/lr/table.h"
#include "parsers/precedence/table.h"

/* What the parser has read when the conflict's terminal comes next. */
typedef struct {
    Cost length;       /* NO_STRING if none was found */
    Symbols terminals; /* empty if the length is over LONGEST_EXAMPLE; the caller frees them */
} LeadingInput;

LeadingInput ll1_input(const Shortest *shortest, const Sets *sets, Ll1Conflict conflict);
LeadingInput operator_input(const Shortest *shortest, PrecedenceConflict conflict);

/* The ways into each state of an automaton. */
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
