/* The built-in functions on rationals: each has a value wherever that value is rational. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "driver/exact/rational.h"
#include "parsers/base/memory.h"

static ExactStatus square_root(mpq_t x) {
    return rational_root(x, 2);
}

static ExactStatus cube_root(mpq_t x) {
    return rational_root(x, 3);
}

static ExactStatus absolute(mpq_t x) {
    mpq_abs(x, x);
    return EXACT_OK;
}

static ExactStatus round_down(mpq_t x) {
    rational_round(x, mpz_fdiv_q);
    return EXACT_OK;
}

static ExactStatus round_up(mpq_t x) {
    rational_round(x, mpz_cdiv_q);
    return EXACT_OK;
}

static ExactStatus round_to_zero(mpq_t x) {
    rational_round(x, mpz_tdiv_q);
    return EXACT_OK;
}

/* trunc(x ± 1/2) */
static ExactStatus round_to_nearest(mpq_t x) {
    mpz_mul_2exp(mpq_numref(x), mpq_numref(x), 1);
    (mpq_sgn(x) < 0 ? mpz_sub : mpz_add)(mpq_numref(x), mpq_numref(x), mpq_denref(x));
    mpz_mul_2exp(mpq_denref(x), mpq_denref(x), 1);
    return round_to_zero(x);
}

static ExactStatus factorial(mpq_t n) {
    if (!rational_is_whole(n) || mpq_sgn(n) < 0)
        return EXACT_NOT_RATIONAL;
    if (mpz_cmp_ui(mpq_numref(n), INT_MAX) > 0 ||
        lgamma(mpq_get_d(n) + 1) / M_LN10 > EXACT_DIGIT_LIMIT + 1)
        return EXACT_TOO_LARGE;
    mpz_fac_ui(mpq_numref(n), mpz_get_ui(mpq_numref(n)));
    return rational_check_size(n);
}

/* The fraction with a small denominator that `ratio` rounds, by continued fractions. */
static void nearest_fraction(mpq_t result, double ratio) {
    double p = 1, q = 0, previous_p = 0, previous_q = 1, rest = ratio;
    do {
        double term = floor(rest), next_p = term * p + previous_p, next_q = term * q + previous_q;
        previous_p = p;
        previous_q = q;
        p = next_p;
        q = next_q;
        rest = 1 / (rest - term);
    } while (fabs(p / q - ratio) > 1e-14 * ratio && isfinite(rest) && q < INT_MAX);
    mpz_set_d(mpq_numref(result), p);
    mpz_set_d(mpq_denref(result), q);
}

/* If x is base^r, their heights are in the ratio |r|. Guess r from those, then check it exactly. */
static ExactStatus logarithm(mpq_t x, const mpq_t base) {
    if (mpq_sgn(x) <= 0 || mpq_sgn(base) <= 0 || mpq_cmp_ui(base, 1, 1) == 0)
        return EXACT_NOT_RATIONAL;
    mpq_t guess, check;
    mpq_inits(guess, check, NULL);
    nearest_fraction(guess, rational_height(x) / rational_height(base));
    if ((mpq_cmp_ui(x, 1, 1) > 0) != (mpq_cmp_ui(base, 1, 1) > 0))
        mpq_neg(guess, guess);
    mpq_set(check, base);
    bool right = rational_binary(TOKEN_POW, check, guess) == EXACT_OK && mpq_equal(check, x);
    mpq_swap(x, guess);
    mpq_clears(guess, check, NULL);
    return right ? EXACT_OK : EXACT_NOT_RATIONAL;
}

static ExactStatus logarithm_to_whole_base(mpq_t x, unsigned long whole) {
    mpq_t base;
    mpq_init(base);
    mpq_set_ui(base, whole, 1);
    ExactStatus status = logarithm(x, base);
    mpq_clear(base);
    return status;
}

static ExactStatus binary_logarithm(mpq_t x) {
    return logarithm_to_whole_base(x, 2);
}

static ExactStatus decimal_logarithm(mpq_t x) {
    return logarithm_to_whole_base(x, 10);
}

static ExactStatus minimum(mpq_t a, const mpq_t b) {
    if (mpq_cmp(b, a) < 0)
        mpq_set(a, b);
    return EXACT_OK;
}

static ExactStatus maximum(mpq_t a, const mpq_t b) {
    if (mpq_cmp(b, a) > 0)
        mpq_set(a, b);
    return EXACT_OK;
}

static ExactStatus power(mpq_t a, const mpq_t b) {
    return rational_binary(TOKEN_POW, a, b);
}

static ExactStatus hypotenuse(mpq_t a, const mpq_t b) {
    mpq_t square;
    mpq_init(square);
    mpq_mul(square, b, b);
    mpq_mul(a, a, a);
    mpq_add(a, a, square);
    mpq_clear(square);
    return square_root(a) ? EXACT_NOT_RATIONAL : rational_check_size(a);
}

static ExactStatus floored_remainder(mpq_t a, const mpq_t b) {
    return rational_remainder(a, b, mpz_fdiv_q);
}

static ExactStatus greatest_common_divisor(mpq_t a, const mpq_t b) {
    if (!rational_is_whole(a) || !rational_is_whole(b))
        return EXACT_NOT_RATIONAL;
    mpz_gcd(mpq_numref(a), mpq_numref(a), mpq_numref(b));
    return EXACT_OK;
}

static ExactStatus angle(mpq_t y, const mpq_t x) {
    return mpq_sgn(y) == 0 && mpq_sgn(x) >= 0 ? EXACT_OK : EXACT_NOT_RATIONAL;
}

/* By Lindemann's theorem, the exponential and its kin are rational at only one rational point,
 * which is 0 or 1, and their value there is 0 or 1. */
static ExactStatus transcendental(const Builtin *builtin, mpq_t x) {
    bool is_special = mpq_sgn(x) == 0 || mpq_cmp_ui(x, 1, 1) == 0;
    double value = is_special ? builtin->one(mpq_get_d(x)) : NAN;
    if (value != 0 && value != 1)
        return EXACT_NOT_RATIONAL;
    mpq_set_d(x, value);
    return EXACT_OK;
}

typedef struct {
    const char *name;
    ExactStatus (*one)(mpq_t x);
    ExactStatus (*two)(mpq_t a, const mpq_t b);
} RationalFunction;

static const RationalFunction functions[] = {
    {"sqrt", square_root, NULL},
    {"cbrt", cube_root, NULL},
    {"abs", absolute, NULL},
    {"floor", round_down, NULL},
    {"ceil", round_up, NULL},
    {"trunc", round_to_zero, NULL},
    {"round", round_to_nearest, NULL},
    {"fact", factorial, NULL},
    {"log2", binary_logarithm, NULL},
    {"log10", decimal_logarithm, NULL},
    {"log", NULL, logarithm},
    {"min", NULL, minimum},
    {"max", NULL, maximum},
    {"pow", NULL, power},
    {"hypot", NULL, hypotenuse},
    {"mod", NULL, floored_remainder},
    {"gcd", NULL, greatest_common_divisor},
    {"atan2", NULL, angle},
};

ExactStatus rational_call(const Builtin *builtin, mpq_t *arguments, size_t count) {
    RationalFunction function = {0};
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcmp(functions[i].name, builtin->name) == 0)
            function = functions[i];
    if (count == 1 && builtin->one)
        return function.one ? function.one(arguments[0]) : transcendental(builtin, arguments[0]);
    ExactStatus status = function.two ? EXACT_OK : EXACT_NOT_RATIONAL;
    for (size_t i = 1; i < count && status == EXACT_OK; i++)
        status = function.two(arguments[0], arguments[i]);
    return status;
}
