/* What each operator computes. Evaluation, constant folding and compiled code all come here, which
 * is why they agree bit for bit. */
#pragma once

#include <math.h>

#include "lexer/token.h"

/* Our Makefile never lets it come to this, but another build system might. */
#if defined __FAST_MATH__ || __FINITE_MATH_ONLY__ || defined __ASSOCIATIVE_MATH__ ||               \
    defined __RECIPROCAL_MATH__ || defined __NO_SIGNED_ZEROS__
#error "-ffast-math, or a part of it, would change the results"
#elif __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error "x87 arithmetic would change the results; use -msse2 -mfpmath=sse"
#endif
_Static_assert(sizeof 0.1 == sizeof(double), "single-precision constants would change the results");

static inline double raise_to_power(double base, double exponent) {
    return exponent == 2 ? base * base : pow(base, exponent);
}

/* X(token kind, its value from `a` and `b`) */
#define BINARY_OPERATORS(X)                                                                        \
    X(ADD, a + b)                                                                                  \
    X(SUB, a - b)                                                                                  \
    X(MUL, (a) * (b))                                                                              \
    X(DIV, a / b)                                                                                  \
    X(MOD, fmod(a, b))                                                                             \
    X(POW, raise_to_power(a, b))                                                                   \
    X(EQ, a == b)                                                                                  \
    X(NE, a != b)                                                                                  \
    X(LT, a < b)                                                                                   \
    X(LE, a <= b)                                                                                  \
    X(GT, a > b)                                                                                   \
    X(GE, a >= b)                                                                                  \
    X(AND, a != 0 && b != 0)                                                                       \
    X(OR, a != 0 || b != 0)

/* X(token kind, its value from `a`) */
#define PREFIX_OPERATORS(X)                                                                        \
    X(NEG, -a)                                                                                     \
    X(POS, a)                                                                                      \
    X(NOT, a == 0)

#define OPERATOR_CASE(name, value)                                                                 \
    case TOKEN_##name: return (value);

static inline double apply_binary(TokenKind kind, double a, double b) {
    switch (kind) {
        BINARY_OPERATORS(OPERATOR_CASE)
    default: return NAN;
    }
}

static inline double apply_prefix(TokenKind kind, double a) {
    switch (kind) {
        PREFIX_OPERATORS(OPERATOR_CASE)
    default: return NAN;
    }
}

#undef OPERATOR_CASE
