/* Interval arithmetic: from bounds on the operands to bounds on the result, rounded outwards. */
#pragma once

#include <mpfi.h>
#include <stdbool.h>

#include "driver/exact/status.h"

/* X(NAME, name, where it is defined, whether that includes the ends, whether it rises) */
#define MONOTONE_FUNCTIONS(X)                                                                      \
    X(SQRT, sqrt, 0, INFINITY, true, true)                                                         \
    X(CBRT, cbrt, -INFINITY, INFINITY, true, true)                                                 \
    X(EXP, exp, -INFINITY, INFINITY, true, true)                                                   \
    X(EXPM1, expm1, -INFINITY, INFINITY, true, true)                                               \
    X(LOG, log, 0, INFINITY, false, true)                                                          \
    X(LOG2, log2, 0, INFINITY, false, true)                                                        \
    X(LOG10, log10, 0, INFINITY, false, true)                                                      \
    X(LOG1P, log1p, -1, INFINITY, false, true)                                                     \
    X(ASIN, asin, -1, 1, true, true)                                                               \
    X(ACOS, acos, -1, 1, true, false)                                                              \
    X(ATAN, atan, -INFINITY, INFINITY, true, true)                                                 \
    X(SINH, sinh, -INFINITY, INFINITY, true, true)                                                 \
    X(TANH, tanh, -INFINITY, INFINITY, true, true)                                                 \
    X(ASINH, asinh, -INFINITY, INFINITY, true, true)                                               \
    X(ACOSH, acosh, 1, INFINITY, true, true)                                                       \
    X(ATANH, atanh, -1, 1, false, true)                                                            \
    X(ERF, erf, -INFINITY, INFINITY, true, true)                                                   \
    X(ERFC, erfc, -INFINITY, INFINITY, true, false)

typedef enum {
    REAL_RATIONAL, /* a leaf, which real.c encloses itself */
    REAL_PI,
    REAL_ADD,
    REAL_SUB,
    REAL_MUL,
    REAL_DIV,
    REAL_POWER, /* to a positive whole number that fits a long */
    REAL_MIN,
    REAL_MAX,
    REAL_NEG,
    REAL_ABS,
    REAL_SIN,
    REAL_COS,
    REAL_TAN,
    REAL_COSH,
    REAL_GAMMA,
    REAL_LGAMMA,
#define X(NAME, name, low, high, is_closed, rises) REAL_##NAME,
    MONOTONE_FUNCTIONS(X)
#undef X
} RealOperation;

/* Works at the precision of `result`. Operands that the operation lacks may be NULL. EXACT_OK means
 * that the value exists and lies within finite bounds; EXACT_UNSETTLED, that narrower operands
 * might show it to. */
ExactStatus enclose(RealOperation operation, mpfi_ptr result, mpfi_srcptr a, mpfi_srcptr b);

static inline bool is_point(mpfi_srcptr bounds) {
    return mpfr_equal_p(&bounds->left, &bounds->right);
}

/* The number of bits before the point; zero or less for a number below 1. */
static inline long magnitude_bits(mpfr_srcptr number) {
    return mpfr_regular_p(number) ? mpfr_get_exp(number) : 0;
}
