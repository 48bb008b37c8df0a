/* Value numbering, which finds common subexpressions and repeated constants. */
#pragma once

#include "driver/compiler/tac.h"

/* Empties the set. False when out of memory. */
bool numbering_start(Numbering *numbering);

/* An older operand that has the value of `fresh` and is sure to have been computed by now; failing
 * that, `fresh`, which is remembered. */
Operand number_value(Tac *tac, Operand fresh);
