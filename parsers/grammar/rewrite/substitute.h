/* Replacing symbols on right sides, in every combination. */
#pragma once

#include "parsers/grammar/rewrite/draft.h"

/* `choices` has, for each symbol of the original, what may stand in its place, or NULL to leave it
 * as it is. */
void substitute_everywhere(Draft *draft, const Alternatives *const *choices);
