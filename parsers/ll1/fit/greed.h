/* The dangling else. With its prefix factored out, S -> if c S {1} | if c S else S {2} ends in
 *
 *     S' -> {1} | else S {2}
 *
 * and both rules are in the cell for `else`. A greedy parser takes the second. Where every rule has
 * a mark, passing a mark is what an LR parser calls reducing, so that is Yacc's choice of a shift
 * over a reduction, and the two parsers agree as long as Yacc makes no other kind of choice. */
#pragma once

#include "parsers/emit/emit.h"
#include "parsers/ll1/table.h"
#include "parsers/lr/table.h"

/* Whether the table has choices besides those between rival operators, and shifts in them all. */
bool settles_by_shifting(const LrTable *lalr);
/* Takes a rule that would pass a mark and read nothing out of each cell whose terminal starts
 * another rule. The table's list of conflicts is then out of date. */
void apply_greed(const Emitter *emitter, Ll1Table *table);
