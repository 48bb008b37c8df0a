/* How near to 0 a formula of roots and fractions can come without being 0.
 *
 * Bounds alone never show that sqrt(3)^2 - 3 is 0. But it is U/L for two algebraic integers, whose
 * sizes follow from the formula. If U is not 0, the product of its conjugates is a whole number and
 * so at least 1, and U cannot be tiny. Bounds that hold 0, and are narrower than that, prove 0. */
#pragma once

#include "driver/exact/interval.h"

/* The first two are the base-2 logarithms of bounds on every conjugate. */
typedef struct {
    double numerator, denominator;
    double degree; /* at most this many conjugates; infinite for a formula with pi, exp and so on */
} Separation;

Separation separation_of_rational(const mpq_t value);
/* `exponent` is that of a REAL_POWER. With one operand, give it twice. */
Separation separation_of(RealOperation operation, Separation a, Separation b, double exponent);

/* The number is 0, or at least 2 to the minus this. */
double separation_bits(Separation separation);
