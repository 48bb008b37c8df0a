/* Precedence climbing, for operators that have no layers. A prefix operator counts as a kind of
 * operand, and after any operand comes a loop over the operators that bind tightly enough. With
 * %right not and then %left +, the rules E -> E + E | not E | id become
 *
 *     E -> E_operand E'      E' -> + E_operand E' | ε      E_operand -> not E | id
 *
 * This is ambiguous: after a + not b, the inner loop or the outer one could take a +. The
 * declarations say that the inner one does, so its ε rule is taken out of that cell of the table.
 */
#pragma once

#include "parsers/grammar/rewrite/layers.h"

/* By name, as other rewrites follow: the loops, and for each the terminals on which it may not end.
 */
typedef struct {
    Interner names, terminals;
    Arcs pairs;
} OperatorLoops;

/* `marked` is from with_marks_as_symbols() on the grammar of `sets`, whose rival operators must all
 * have ranks. */
Rewritten climb_operators(const Sets *sets, const Grammar *marked, OperatorLoops *loops,
                          Budget *budget);

bool is_operator_loop(const OperatorLoops *loops, const Grammar *grammar, Symbol symbol);
/* Adds an arc from the ε rule of each loop to each terminal on which it may not end. */
void list_forbidden_ends(const OperatorLoops *loops, const Grammar *grammar, Arcs *cells);
void operator_loops_free(OperatorLoops *loops);
