/* Compiles a formula once, to be run many times. `exprlab compile --emit` shows each stage:
 *
 *     text        (x+1)*(x+1) + 2*3
 *     postfix     x 1 + x 1 + * 2 3 * +          from the parser
 *     triples     t1 = x + 1                     lower.c walks the postfix, and tac.c folds
 *                 t2 = t1 * t1                   constants, simplifies (simplify.c) and shares
 *                 t3 = t2 + 6                    (numbering.c); liveness.c drops what is unused
 *     bytecode    ADD      r0 = x + 1            assemble.c joins pairs of operations and
 *                 MUL_ADD  r1 = (r0 * r0) + 6    allocates registers
 *                 RETURN   r1
 *
 * scalar.c runs the bytecode on one row of inputs, and batch.c on many. native/ turns the same
 * triples into machine code. */
#pragma once

#include "driver/compiler/assemble.h"
#include "driver/compiler/lower.h"
#include "driver/compiler/name.h"
#include "driver/eval/calculator.h"
#include "driver/eval/slips.h"

/* An operand's index has 30 bits. No formula of this many bytes, with all it inlines, comes near.
 */
enum { FORMULA_LIMIT = 256 << 20 };

/* All zeros is a new one. It keeps its memory, so compiling a formula no larger than an earlier
 * one allocates only the program. */
typedef struct {
    Lowering lowering;
    Assembler assembler;
    NameBuffer name;
    size_t error_line; /* from 1 */
} Compiler;

/* A formula is one or more statements, and its value is that of the last that has one. The names
 * that it defines are its own: the calculator lends its parser and its names, and gets any error.
 */
typedef struct {
    Calculator *calculator;
    Span text;
    Optimisation optimisation;
    NewInputs new_inputs;
    CheckLevel checks;
    Warnings *warnings; /* if set, gets those about the text */
    Bindings *borrowed; /* if set, gets a copy of each of the calculator's names that it uses */
} Formula;

void compiler_free(Compiler *compiler);

/* Names the values that the following formulas take, in order. */
bool set_inputs(Compiler *compiler, const char *const names[], size_t count, Error *error);

static inline Bindings *compiler_inputs(Compiler *compiler) {
    return &compiler->lowering.environment.inputs.bindings;
}

/* Stops at three-address code, which lasts until the next call. NULL on an error. */
Tac *translate_formula(Compiler *compiler, Formula formula);

/* The caller frees the program with free(). NULL on an error. Its three-address code stays in
 * `lowering` until the next call. */
Program *compile_formula(Compiler *compiler, Formula formula);
