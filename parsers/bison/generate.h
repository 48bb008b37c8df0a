/* The parts of the Bison grammars that would otherwise repeat token.h and the grammar file. */
#pragma once

#include "parsers/common/builtin.h"

/* Each prints its part on stdout. */
void bison_generate_tokens(void);
void bison_generate_rules(const BuiltinGrammar *builtin);
