/* Explaining a grammar's conflicts. Each method explains its own; this adds what takes more than
 * one method to know: whether the grammar is ambiguous, which method would do, and what change
 * would help. */
#pragma once

#include "parsers/lr/errors/routes.h"
#include "parsers/workbench/classes.h"
#include "parsers/workbench/trial.h"

/* Holds what the explanations of one grammar share. Start with the analysis and zeros. */
struct Explainer {
    Analysis *analysis;
    Shortest shortest;
    LeftCorners corners;
    Trials trials;
    Remedy remedy; /* that the last explanation advises; with no edits if it advises none */
    Routes routes, canonical_routes;
    bool has_searched;
    Ambiguity *ambiguity;
};

void explainer_free(Explainer *explainer);

/* `index` is below both count_conflicts() and MOST_LISTED_CONFLICTS. The search for ambiguity gets
 * one of `shares` equal parts of the budget. */
Explanation explain_conflict(Explainer *explainer, Method method, size_t index, size_t shares);
/* Some ambiguous sentence that precedence declarations leave open, or NULL if none was found. */
const Ambiguity *some_ambiguity(Explainer *explainer);

/* For the list of methods. */
Explanation explain_ll1(Explainer *explainer, Method method, size_t index, size_t steps);
Explanation explain_precedence(Explainer *explainer, Method method, size_t index, size_t steps);
Explanation explain_lr(Explainer *explainer, Method method, size_t index, size_t steps);
