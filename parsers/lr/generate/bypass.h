/* Takes silent reductions out of an LR table. A rule is silent if it has one symbol and no mark:
 * reducing by it changes nothing but the state on top. With E -> E + T | T, T -> T * F | F:
 *
 *     0 goes on F to {T -> F •}, which only reduces, so it may as well go where it goes on T.
 *     That is {E -> T •, T -> T • * F}, which reduces unless it sees *, and then 0 goes on E to
 *     {E' -> E •, E -> E • + T}. A new state does the work of both: it shifts * and +, and accepts.
 *
 * The parser still reads each token at the same moment, and finds each error in the same state. */
#pragma once

#include "parsers/lr/generate/generate.h"

/* Adds at most `most_added` states at the end. Others keep their numbers, but may go unused. */
void bypass_silent_rules(ResolvedTable *resolved, const Emitter *emitter, size_t most_added);
