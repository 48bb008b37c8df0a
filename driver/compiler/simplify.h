/* Algebraic identities: only those that hold for every double, in every bit but a NaN's. */
#pragma once

#include "driver/compiler/tac.h"

#define NO_SIMPLER UINT32_MAX

/* A cheaper way to the value of an operation whose operands are not all known, or NO_SIMPLER. */
Operand simplify(Tac *tac, Opcode op, Operand a, Operand b, Operand c);
