/* Replacing symbols on right sides, in every combination. */
#pragma once

#include "parsers/grammar/rewrite/draft.h"

/* `choices` has, for each symbol of the original, what may stand in its place, or NULL to leave it
 * as it is. */
void substitute_everywhere(Draft *draft, const Alternatives *const *choices);
/* Whether a rule of `lhs` has the symbol on its right side; for NO_SYMBOL, whether any rule has. */
bool is_on_right_side(const Grammar *grammar, Symbol symbol, Symbol lhs);
