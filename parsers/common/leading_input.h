/* A shortest input that leads a parser to a conflict. */
#pragma once

#include "parsers/grammar/sets.h"
#include "parsers/grammar/shortest.h"

/* What the parser has read when the conflict's terminal comes next. */
typedef struct {
    Cost length;       /* NO_STRING if none was found */
    Symbols terminals; /* empty if the length is over LONGEST_EXAMPLE; the caller frees them */
} LeadingInput;

/* What is known about the surroundings of the nonterminal that a path has reached. */
typedef enum { ANYWHERE, AFTER_LEFT, BEFORE_RIGHT, ARRIVED } Setting;

/* For the methods that have no automaton: a search for a path down a derivation tree. The input is
 * the shortest string for all that stands left of the path. Set the members down to `try_rule`. */
typedef struct InputSearch {
    const Shortest *shortest;
    const Sets *sets;   /* if `try_rule` wants them */
    Symbol left, right; /* the conflict's row and column */
    /* Calls step_into() for each way down through one rule of the nonterminal reached. */
    void (*try_rule)(struct InputSearch *, const Rule *);
    Setting setting; /* of that nonterminal */
    Search search;   /* a key is a Setting and a nonterminal */
    int rule;
    Cost *before; /* the cost of passing each number of the rule's symbols */
} InputSearch;

void step_into(InputSearch *path, int position, Setting setting);
/* From the start symbol, which stands as `at_root` says, to a key. */
LeadingInput find_leading_input(InputSearch *path, Setting at_root, const int goal[2]);
