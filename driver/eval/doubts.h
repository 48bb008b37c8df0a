/* When a result in doubles deserves a second look. The whole rule is here: evaluate.c applies it
 * to each step, compiler/checks.c builds it into programs, and exact/audit.c takes that look.
 *
 *     size   2^53 + 1            a number is so large that doubles skip whole numbers there
 *     edge   round(4.1 * 15)     61.49999999999999 is a hair from 61.5, where round() jumps
 *            0.1 + 0.2 == 0.3    a comparison jumps where its operands meet
 *            !(0.1 + 0.2 - 0.3)  and a test of truth at 0
 *
 * A number that lies exactly on an edge is trusted: that is where exact arithmetic puts it. */
#pragma once

#include <float.h>
#include <math.h>

#include "driver/eval/builtins.h"
#include "driver/eval/number_text.h"

/* Every whole number below this is a double, so up to here whole-number arithmetic is exact. */
#define WHOLE_NUMBER_LIMIT 0x1p53

/* A lower limit, for the total size of a call's arguments: sum() may pass the first on its way to
 * a small result, and log10(10^15 - 1) rounds to 15. Also for a sum that has to hold a fraction:
 * 10^15 + 1/100 looks whole. */
#define BLURRING_LIMIT 0x1p44

/* As a share of the edge, or of 1 if that is 0. It is some thousands of units in the last place,
 * since a subtraction such as 100.1 - 100 magnifies the error of its operands. */
#define NEAR_AN_EDGE 1e-12

static inline bool is_too_large(double value) {
    return !(fabs(value) < WHOLE_NUMBER_LIMIT);
}

static inline bool is_near_edge(double x, double edge) {
    return x != edge && fabs(x - edge) < NEAR_AN_EDGE * (x == 0 || edge == 0 ? 1 : fabs(edge));
}

/* Whether a power is too small for a double, as 2^-1100 is. That counts as a doubt about size. */
static inline bool underflows(double base, double power) {
    return fabs(power) < DBL_MIN && base != 0;
}

static inline bool compares(TokenKind kind) {
    return kind >= TOKEN_EQ && kind <= TOKEN_GE;
}

/* For `%`, div() and mod(), which jump where the quotient is whole. */
bool division_is_near_edge(double dividend, double divisor);

static inline bool operator_is_near_edge(TokenKind kind, double a, double b) {
    if (kind == TOKEN_AND || kind == TOKEN_OR)
        return is_near_edge(a, 0) || is_near_edge(b, 0);
    return compares(kind) ? is_near_edge(a, b) : kind == TOKEN_MOD && division_is_near_edge(a, b);
}

bool call_is_near_edge(const Builtin *builtin, const double *arguments, size_t count);
bool call_has_doubtful_size(const Builtin *builtin, const double *arguments, size_t count,
                            double result);

/* Whether a statement's result may be a large sum that has lost a fraction. */
bool may_have_lost_fraction(const Tokens *tokens, double result);

/* Printing to some digits or decimals is a rounding too. */
bool printing_is_near_edge(double value, NumberStyle style);
