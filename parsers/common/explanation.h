/* The part of an explanation that each method supplies, and what they share. */
#pragma once

#include "parsers/workbench/explain.h"

Explanation explain_ll1_conflict(Explainer *explainer, Ll1Conflict conflict);
Explanation explain_operator_conflict(Explainer *explainer, PrecedenceConflict conflict);
Explanation explain_lr_conflict(Explainer *explainer, const LrTable *table, LrConflict conflict,
                                size_t steps);

const Shortest *explainer_shortest(Explainer *explainer);
const Routes *explainer_routes(Explainer *explainer, const LrTable *table);

/* Takes over both strings. Of many choices, only the first few are kept. */
void add_choice(Explanation *explanation, char *action, int rule, char *text);
/* Ends advice with the weakest LR method that suits the grammar as it is, or with its ambiguity. */
char *finish_advice(Explainer *explainer, Text *advice);
/* Advises how to make `right` bind tighter or looser than `left`. */
void advise_precedence(Text *advice, const Grammar *grammar, Symbol left, Symbol right);
