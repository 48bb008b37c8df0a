/* The functions that emitted C calls, and the definitions that it needs for them, which are
 * copied from driver/eval/functions.h. Each helper's
 * name starts with that of the emitted function, so that several outputs can share a file. */
#pragma once

#include <stdio.h>

#include "lexer/base/memory.h"
#include "lexer/token.h"

#define WORD_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

typedef struct {
    FILE *out;
    const char *prefix;
    LIST(Span) defined;
} Helpers;

/* Defines the helper for a function of libm or of the language, unless it has one or needs none. */
void define_helper(Helpers *helpers, Span function);

/* Writes the name by which to call that function. */
void write_callee(const Helpers *helpers, Span function);
