/* Spares a built-in parser a branch that no processor can guess. With atom -> number {leaf} |
 * name {leaf} | name ( args ), the states after a number and after a name are twins: they do the
 * same unless a ( follows. So a number is shifted to the state after a name too, and only on seeing
 * a ( does that state ask which of the two it was.
 *
 * A user's parser has no twins: its actions are all distinct, and it may not look ahead early. */
#pragma once

#include "parsers/lr/generate/generate.h"

/* Returns, for each rule, whether the state that reduces it by default now has to ask. Free it. */
bool *join_twins(ResolvedTable *resolved, const Emitter *emitter);
