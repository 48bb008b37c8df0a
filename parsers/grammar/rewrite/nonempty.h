/* Splitting ε off: X_nonempty derives all that the nullable X does, but for the empty string. */
#pragma once

#include "parsers/grammar/rewrite/draft.h"

/* The symbol itself if it is not nullable. A new one gets its rules from define_nonempty(). */
Symbol nonempty_symbol(Draft *draft, Symbol symbol);
/* Gives `lhs` alternatives that derive all that `rule` does but ε, and that each start with a
 * symbol that is not nullable. */
void add_nonempty_forms(Draft *draft, Symbol lhs, Rule rule);
/* Writes the rules of all the nonterminals that nonempty_symbol() has made. */
void define_nonempty(Draft *draft);
