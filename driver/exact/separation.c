#include "driver/exact/separation.h"

#include <math.h>

Separation separation_of_rational(const mpq_t value) {
    return (Separation){(double)mpz_sizeinbase(mpq_numref(value), 2),
                        (double)mpz_sizeinbase(mpq_denref(value), 2), 1};
}

/* The k-th root of U/L is that of U * L^(k-1), over L. */
static Separation root(Separation a, double k) {
    return (Separation){(a.numerator + (k - 1) * a.denominator) / k, a.denominator, k * a.degree};
}

Separation separation_of(RealOperation operation, Separation a, Separation b, double exponent) {
    double degree = a.degree * b.degree;
    switch (operation) {
    case REAL_ADD:
    case REAL_SUB:
        return (Separation){fmax(a.numerator + b.denominator, b.numerator + a.denominator) + 1,
                            a.denominator + b.denominator, degree};
    case REAL_MUL:
    case REAL_MIN: /* either of the two, so it is within the bounds of their product */
    case REAL_MAX:
        return (Separation){a.numerator + b.numerator, a.denominator + b.denominator, degree};
    case REAL_DIV:
        return (Separation){a.numerator + b.denominator, a.denominator + b.numerator, degree};
    case REAL_POWER:
        return (Separation){a.numerator * exponent, a.denominator * exponent, a.degree};
    case REAL_NEG:
    case REAL_ABS: return a;
    case REAL_SQRT: return root(a, 2);
    case REAL_CBRT: return root(a, 3);
    default: return (Separation){1, 1, INFINITY};
    }
}

/* The 2 more cover the rounding of these logarithms. */
double separation_bits(Separation separation) {
    return (separation.degree - 1) * separation.numerator + separation.denominator + 2;
}
