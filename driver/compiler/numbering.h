/* Value numbering, which finds common subexpressions and repeated constants. */
#pragma once

#include "driver/compiler/tac.h"

/* Sparse enough that a formula of the usual size meets few collisions. */
enum { USUAL_SLOTS = 512 };

/* Empties the set, which starts with `size` slots: a power of two, up to USUAL_SLOTS. False when
 * out of memory. */
bool numbering_start(Numbering *numbering, size_t size);

/* An older operand that has the value of `fresh` and is sure to have been computed by now; failing
 * that, `fresh`, which is remembered. */
Operand number_constant(Tac *tac, Operand fresh);
/* `likely` is a triple to try first, which need not be in the set; or ZERO. */
Operand number_triple(Tac *tac, Operand fresh, Operand likely);
