/* Seeded random expression grammars, ambiguous but for their precedence declarations. */
#pragma once

#include "lexer/base/random.h"
#include "parsers/grammar/grammar.h"

/* Infix, prefix, postfix, ternary and bracketing operators on random levels, sometimes in a list of
 * statements. Every terminal is one character. Free the result with grammar_free(). */
Grammar *random_operator_grammar(Random *random);
