/* The quick way to run a short formula with no branches, one row at a time. scalar.c is the plain
 * way, and runs all the others.
 *
 * Bytecode passes each value through memory, and finds out at run time where each operand is. Here
 * the latest value stays in a processor register, the accumulator. A step does two actions on it,
 * and steps.c has a handler for each pair of actions and each place of their operands.
 *
 *     x*y + 2*sin(x)      step   actions
 *     t1 = x * y          1      start with input x times input y
 *     t2 = sin(x)         2      push, and load input x;  call sin
 *     t3 = 2 * t2         3      multiply by constant 2;  add the pushed t1
 *     t4 = t1 + t3
 */
#pragma once

#include "driver/compiler/steps.h"
#include "driver/compiler/tac.h"

/* The most steps that these triples can need. 0 if they are too many. */
static inline size_t room_for_steps(const Tac *tac) {
    return tac->triples.count <= MOST_STEPPED_TRIPLES ? 3 * tac->triples.count + 2 : 0;
}

/* Translates code that has been through find_live_triples(), and returns how many steps it wrote:
 * 0 if there is a branch, a choice or a call of the host. */
size_t write_steps(Tac *tac, AccumulatorStep *room, AccumulatorCode *steps);
