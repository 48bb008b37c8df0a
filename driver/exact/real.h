/* A number that need not be rational, kept as the formula that made it, with bounds on its value.
 * A question about it is put to the bounds; while they are too wide to answer, the formula is
 * worked out again with more bits. For floor(x), where x = (sqrt(2) + 1e-50)^2:
 *
 *     128 bits    1.999...97 <= x <= 2.000...02     the floor is 1 or 2
 *     320 bits    2.000...028 <= x <= 2.000...029   the floor is 2
 *
 * Without the 1e-50 the bounds would straddle 2 for ever, so the bits have a budget. Past it the
 * question is EXACT_UNSETTLED, unless real_is_decimal() shows that x is 2. Formulas share their
 * parts, by counting references. */
#pragma once

#include <signal.h>

#include "driver/exact/interval.h"

typedef struct Real Real;

/* How much work a statement may take. */
typedef struct {
    bool allows_reals;                        /* else a number that is not rational is an error */
    long digit_limit;                         /* at most EXACT_DIGIT_LIMIT */
    long spare_digits;                        /* at most SPARE_DIGIT_LIMIT */
    const volatile sig_atomic_t *interrupted; /* may be NULL */
    bool *guessed; /* if set, real_is_decimal() may do without proof, and notes here that it did */
} Effort;

/* These only build the formula. Each takes over the caller's references to its operands. */
Real *real_rational(const mpq_t value);
Real *real_whole(long value);
Real *real_pi(void);
Real *real_unary(RealOperation operation, Real *a);
Real *real_binary(RealOperation operation, Real *a, Real *b);

Real *real_share(Real *real);
void real_release(Real *real); /* which may be NULL */

/* Whether two are plainly the same formula, and so equal, which bounds alone can never show. */
bool real_is_same(const Real *a, const Real *b);

typedef struct {
    /* Gives EXACT_UNSETTLED to ask for narrower bounds. */
    ExactStatus (*ask)(mpfi_srcptr bounds, void *answer);
    void *answer;
    long digits;      /* that the answer depends on */
    bool after_point; /* they are counted from there, and not from the first digit */
} Question;

ExactStatus real_settle(Real *real, Question question, const Effort *effort);

/* For a number that left a question unsettled: whether it is exactly some short decimal, such as 0
 * or 2.5. That can be proved only of roots and fractions: see separation.h. */
bool real_is_decimal(const Real *real, mpq_t decimal, const Effort *effort);

/* Settles that the number exists. Its bounds can then be read. */
ExactStatus real_prove(Real *real, const Effort *effort);
mpfi_srcptr real_bounds(const Real *real);
