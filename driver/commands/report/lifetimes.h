/* When each node of a run's tree is on show. Frame n shows the parser just before its step n. */
#pragma once

#include "parsers/common/run.h"

enum { NEVER = -1 };

typedef struct {
    Symbol symbol; /* NO_SYMBOL for the ε under an empty rule */
    int parent;    /* or NO_NODE */
    int born;      /* the first frame that shows it */
    int died;      /* the first that no longer does, after backtracking; or NEVER */
} NodeLifetime;

/* The nodes that the recorded steps get to see, under their own numbers, and then each ε. */
typedef LIST(NodeLifetime) Lifetimes;

/* The caller frees `items`. */
Lifetimes tree_lifetimes(const Run *run);
