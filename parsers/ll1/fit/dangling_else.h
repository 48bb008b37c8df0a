/* The dangling else. With its prefix factored out, S -> if c S {1} | if c S else S {2} ends in
 *
 *     S' -> {1} | else S {2}
 *
 * and both rules are in the cell for `else`. We take the second. Where every rule has
 * a mark, passing a mark is what an LR parser calls reducing, so that is Yacc's choice of a shift
 * over a reduction, and the two parsers agree as long as Yacc makes no other kind of choice. */
#pragma once

#include "parsers/ll1/table.h"
#include "parsers/lr/table.h"

/* Whether the table has choices besides those between rival operators, and shifts in them all. */
bool settles_by_shifting(const LrTable *lalr);
/* Adds an arc from each rule that would pass a mark and read nothing to each terminal of its cells
 * that starts another rule. The table is for a rewriting of `original`, with marks as symbols. */
void list_dangling_cells(const Ll1Table *table, const Grammar *original, Arcs *cells);
