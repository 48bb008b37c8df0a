/* A bounded search for a sentence with two trees. Ambiguity is undecidable, so finding none proves
 * nothing. */
#pragma once

#include "parsers/common/explanation.h"
#include "parsers/lr/errors/routes.h"

/* Follows the actions of a conflict for at most `steps` steps, and returns NULL if they do not meet
 * again. `lalr` is the LALR(1) table and `routes` are those of its automaton. `gave_up` is set
 * unless the search found two trees or came to its end. */
Ambiguity *find_ambiguity(const Routes *routes, const LrTable *lalr, LrConflict conflict,
                          size_t steps, bool *gave_up);
