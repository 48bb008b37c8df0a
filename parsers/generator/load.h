/* The steps from a grammar as written to the two grammars of a Builtin. */
#pragma once

#include "parsers/common/builtin.h"

/* Both free the grammar they are given. */
Grammar *inline_operators(Builtin *builtin, Grammar *grammar);
Grammar *bind_to_tokens(const Builtin *builtin, Grammar *grammar);

Grammar *merge_terminals(const Grammar *grammar);
