/* Each stage of the compiler as text, for `exprlab compile --emit`. */
#pragma once

#include <stdio.h>

#include "driver/compiler/compiler.h"

/* These show the reader's current statement; the last two once it is parsed. */
void write_tokens(FILE *out, Reader *reader, size_t line);
void write_syntax_outline(FILE *out, Reader *reader);
void write_postfix(FILE *out, Reader *reader);

/* These take code that calls no NativeFunction, since the command line cannot define one. The two
 * that take a Tac overwrite its steps' notes. */
void write_tac(FILE *out, Tac *tac, const Bindings *inputs);
void write_bytecode(FILE *out, const Program *program, const Bindings *inputs);
/* A C file that defines `double NAME(const double values[])`. */
void write_c_function(FILE *out, Tac *tac, const Bindings *inputs, const char *name, Span formula);

/* Whether a C function may have this name. */
bool is_free_c_name(const char *name);
