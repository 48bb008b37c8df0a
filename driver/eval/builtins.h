/* The built-in constants and functions. */
#pragma once

#include <limits.h>

#include "lexer/token.h"

enum { LONGEST_BUILTIN = 15, ANY_NUMBER = INT_MAX };

/* Most functions are computed by a call. The last four are short for operators, and compile to
 * them. */
typedef enum {
    FORM_CALL,
    FORM_LIST,    /* a call that takes all its arguments at once, as an array */
    FORM_IF,      /* c ? a : b */
    FORM_SUM,     /* a + b + ... */
    FORM_AVERAGE, /* (a + b + ...) / n */
    FORM_CLAMP,   /* low <= high ? (x < low ? low : x > high ? high : x) : NaN */
} BuiltinForm;

/* Where a function's value jumps, so that a tiny error in its argument makes a large one. */
typedef enum {
    NO_EDGES,
    EDGE_AT_ZERO,
    EDGES_AT_WHOLE_NUMBERS,
    EDGES_AT_TIES,
    EDGES_AT_MULTIPLES, /* of its second argument */
} Edges;

/* A constant takes no arguments. More than two are folded from the left with `two`. */
typedef struct {
    char name[LONGEST_BUILTIN + 1];
    int fewest, most; /* arguments */
    double (*one)(double);
    double (*two)(double, double);
    double (*list)(const double *, size_t);
    const char *one_in_c, *two_in_c, *list_in_c; /* their names, in libm or in functions.h */
    double constant;
    BuiltinForm form;
    Edges edges;
} Builtin;

extern const Builtin builtins[];
extern const size_t builtin_count;

/* NULL if there is none. Case matters only for `e`. */
const Builtin *find_builtin(Span name);

static inline bool is_constant(const Builtin *builtin) {
    return builtin->most == 0;
}

/* Whether it is pow(). NULL is not. */
bool is_power(const Builtin *builtin);

double call_builtin(const Builtin *builtin, const double *arguments, size_t count);
