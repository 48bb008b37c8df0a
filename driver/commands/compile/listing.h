/* `exprlab compile --emit`: each stage of the compiler as text. For `x + 2*3`, syntax.c lists the
 * tokens, the tree and the postfix `x 2 3 * +`; code.c lists the three-address code `t1 = x + 6`
 * and the bytecode; assembly.c lists the machine code; c_function.c writes a C function that
 * computes the same bits. */
#pragma once

#include <stdio.h>

#include "driver/compiler/compiler.h"
#include "driver/compiler/native/native.h"

/* These show the reader's current statement; the last two once it is parsed. */
void write_tokens(FILE *out, Reader *reader, size_t line);
void write_syntax_outline(FILE *out, Reader *reader);
void write_postfix(FILE *out, Reader *reader);

/* These take code that calls no HostFunction, since the command line cannot define one. */
void write_tac(FILE *out, Tac *tac, const Bindings *inputs);
void write_bytecode(FILE *out, const Program *program, const Bindings *inputs);
/* The code must have kept its listing. */
void write_assembly(FILE *out, const MachineCode *code, const Bindings *inputs);
/* A C file that defines `double NAME(const double values[])`. */
void write_c_function(FILE *out, Tac *tac, const Bindings *inputs, const char *name, Span formula);

void write_inputs(FILE *out, const Bindings *inputs);
/* As results are printed, except that -0 keeps its sign. */
void write_literal(FILE *out, double value);

/* Numbers the live temporaries from 1, and the labels likewise. */
void number_triples(Tac *tac);

/* Whether a C function may have this name. */
bool is_free_c_name(const char *name);
