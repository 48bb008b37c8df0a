/* The built-in constants and functions. */
#pragma once

#include <limits.h>

#include "lexer/token.h"

enum { LONGEST_BUILTIN = 7, ANY_NUMBER = INT_MAX };

/* A constant has neither function. More than two arguments are folded from the left with `two`. */
typedef struct {
    char name[LONGEST_BUILTIN + 1];
    int fewest, most; /* arguments */
    double (*one)(double);
    double (*two)(double, double);
    double constant;
} Builtin;

extern const Builtin builtins[];
extern const size_t builtin_count;

/* NULL if there is none. Case matters only for `e`. */
const Builtin *find_builtin(Span name);

static inline bool is_constant(const Builtin *builtin) {
    return builtin->most == 0;
}

static inline double call_builtin(const Builtin *builtin, const double *arguments, size_t count) {
    if (count == 1 && builtin->one)
        return builtin->one(arguments[0]);
    double result = arguments[0];
    for (size_t i = 1; i < count; i++)
        result = builtin->two(result, arguments[i]);
    return result;
}
