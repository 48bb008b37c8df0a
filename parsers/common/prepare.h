/* The steps from a grammar as written to the two grammars of a Source. */
#pragma once

#include "parsers/common/source.h"

/* Both free the grammar they are given. */
Grammar *inline_operators(Source *source, Grammar *grammar);
Grammar *bind_to_tokens(const Source *source, Grammar *grammar);

Grammar *merge_terminals(const Grammar *grammar);
