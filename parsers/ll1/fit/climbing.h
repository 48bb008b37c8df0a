/* Precedence climbing, for operators that have no layers. A prefix operator counts as a kind of
 * operand, and after any operand comes a loop over the operators that bind tightly enough. With
 * %right not and then %left +, the rules E -> E + E | not E | id become
 *
 *     E -> E_operand E'      E' -> + E_operand E' | ε      E_operand -> not E | id
 *
 * This is ambiguous: after a + not b, the inner loop or the outer one could take a +. The
 * declarations say that the inner one does, so its ε rule is barred from that cell of the table. */
#pragma once

#include "parsers/grammar/rewrite/layers.h"
#include "parsers/ll1/table.h"

/* By name, as other rewrites follow: the loops, and for each the terminals on which it may not end.
 */
typedef struct {
    Interner loops, terminals;
    Arcs pairs;
} Bars;

/* `marked` is from with_marks_as_symbols() on the grammar of `sets`, whose rival operators must all
 * have ranks. */
Rewritten climb_operators(const Sets *sets, const Grammar *marked, Bars *bars, Budget *budget);

bool is_barred_loop(const Bars *bars, const Grammar *grammar, Symbol symbol);
/* Takes the barred rules out of their cells. The table's list of conflicts is then out of date. */
void apply_bars(const Bars *bars, Ll1Table *table);
void bars_free(Bars *bars);
