/* The macros and functions that a flex or Jison file defines, each as the words of its body:
 *     #define GIVE(t) return t        has the parameter t, and the body `return` `t` */
#pragma once

#include "lexer/base/interner.h"
#include "lexer/base/memory.h"
#include "lexer/span.h"

typedef LIST(Span) Words;

typedef struct {
    Words parameters, body;
    bool is_function, takes_arguments;
    bool is_defined_twice; /* as under #if and #else */
    bool is_open;          /* it is being looked through, so its own name is only a word */
} Routine;

typedef struct {
    Interner names;
    LIST(Routine) list; /* one for each name */
} Routines;

/* Leaves out comments. With `known`, it also learns the macros of the preprocessor's lines. */
Words split_code(Span code, Routines *known);

/* Notes the macros and functions that some C defines. The code must last. */
void learn_routines(Routines *known, Span code);
bool has_function(const Routines *known, const char *name);
void routines_free(Routines *known);
