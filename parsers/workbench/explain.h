/* Conflicts explained: what clashes, on which input, and what would help. */
#pragma once

#include "parsers/grammar/recursion.h"
#include "parsers/lr/ambiguity.h"
#include "parsers/workbench/classes.h"

typedef struct {
    char *action; /* such as "shift", "reduce 3", "expand 2" or "+ < *" */
    char *text;   /* the item or rule that calls for it */
    int rule;
} Choice;

typedef struct {
    const char *kind; /* such as "shift/reduce" or "FIRST/FOLLOW" */
    int state;        /* of an LR conflict, or NO_STATE */
    Symbol row;       /* of any other: the nonterminal to expand, or the terminal on the stack */
    Symbol terminal;
    LIST(Choice) choices;
    size_t choices_left_out;
    LeadingInput input;
    Ambiguity *ambiguity; /* that arises at this very conflict, or NULL */
    char *advice;
} Explanation;

/* Holds what the explanations of one grammar share. Start with the analysis and zeros. */
typedef struct {
    Analysis *analysis;
    Shortest shortest;
    LeftCorners corners;
    Routes routes, canonical_routes;
    bool has_searched;
    Ambiguity *ambiguity;
    enum { NOT_TRIED, REWRITING_WORKS, REWRITING_FAILS } rewriting;
} Explainer;

void explainer_free(Explainer *explainer);

/* How many conflicts the class has; 0 too if it is undecided or has no table. */
size_t count_conflicts(Analysis *analysis, GrammarClass which);
/* `index` is below both that count and MOST_LISTED_CONFLICTS. The search for ambiguity gets one of
 * `shares` equal parts of the budget. */
Explanation explain_conflict(Explainer *explainer, GrammarClass which, size_t index, size_t shares);
void explanation_free(Explanation *explanation);

/* Some ambiguous sentence that precedence declarations leave open, or NULL if none was found. */
const Ambiguity *some_ambiguity(Explainer *explainer);
