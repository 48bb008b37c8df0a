/* The built-in functions on rationals: each has a value wherever that value is rational. Those
 * that only round or compare are in real_functions.c, where they serve for any value. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "driver/exact/rational.h"
#include "lexer/base/memory.h"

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

static ExactStatus factorial(mpq_t n) {
    if (!rational_is_whole(n) || mpq_sgn(n) < 0)
        return EXACT_UNDEFINED;
    int sign;
    if (mpz_cmp_ui(mpq_numref(n), INT_MAX) > 0 ||
        lgamma_r(mpq_get_d(n) + 1, &sign) / M_LN10 > EXACT_DIGIT_LIMIT + 1)
        return EXACT_TOO_LARGE;
    mpz_fac_ui(mpq_numref(n), mpz_get_ui(mpq_numref(n)));
    return rational_check_size(n);
}

static ExactStatus gamma_function(mpq_t x) {
    if (!rational_is_whole(x))
        return EXACT_NOT_RATIONAL;
    mpz_sub_ui(mpq_numref(x), mpq_numref(x), 1);
    return factorial(x);
}

static ExactStatus log_gamma(mpq_t x) {
    if (rational_is_whole(x) && mpq_sgn(x) <= 0)
        return EXACT_UNDEFINED;
    if (!rational_is_whole(x) || mpq_cmp_ui(x, 2, 1) > 0)
        return EXACT_NOT_RATIONAL;
    mpq_set_ui(x, 0, 1);
    return EXACT_OK;
}

/* If x is base^r, their heights are in the ratio |r|. Guess r from those, then check it exactly. */
static ExactStatus logarithm(mpq_t x, const mpq_t base) {
    if (mpq_sgn(x) <= 0 || mpq_sgn(base) <= 0 || mpq_cmp_ui(base, 1, 1) == 0)
        return EXACT_NOT_RATIONAL;
    mpq_t guess, check;
    mpq_inits(guess, check, NULL);
    rational_near(guess, rational_height(x) / rational_height(base));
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

static ExactStatus hypotenuse(mpq_t a, const mpq_t b) {
    mpq_t square;
    mpq_init(square);
    mpq_mul(square, b, b);
    mpq_mul(a, a, a);
    mpq_add(a, a, square);
    mpq_clear(square);
    return square_root(a) ? EXACT_NOT_RATIONAL : rational_check_size(a);
}

static ExactStatus angle(mpq_t y, const mpq_t x) {
    return mpq_sgn(y) == 0 && mpq_sgn(x) >= 0 ? EXACT_OK : EXACT_NOT_RATIONAL;
}

/* By Lindemann's theorem, the exponential and its kin are rational at only one rational point,
 * which is 0 or 1, and their value there is 0 or 1. None is known for erf but 0. */
static ExactStatus transcendental(const Builtin *builtin, mpq_t x) {
    bool is_special = mpq_sgn(x) == 0 || mpq_cmp_ui(x, 1, 1) == 0;
    double value = is_special ? builtin->one(mpq_get_d(x)) : NAN;
    if (value != 0 && value != 1)
        return EXACT_NOT_RATIONAL;
    mpq_set_d(x, value);
    return EXACT_OK;
}

/* By Niven's theorem, sind, cosd and tand are rational only at whole degrees where they are a
 * multiple of 1/2. The functions on doubles are exact at all those points, in both directions. */
static ExactStatus of_degrees(const Builtin *builtin, mpq_t x) {
    if (!rational_is_whole(x))
        return EXACT_NOT_RATIONAL;
    double value = builtin->one((double)mpz_fdiv_ui(mpq_numref(x), 360));
    if (2 * value != floor(2 * value))
        return isnan(value) ? EXACT_UNDEFINED : EXACT_NOT_RATIONAL;
    mpq_set_d(x, value);
    return EXACT_OK;
}

static ExactStatus in_degrees(const Builtin *builtin, mpq_t x) {
    bool is_special = mpz_cmpabs_ui(mpq_numref(x), 1) <= 0 && mpz_cmp_ui(mpq_denref(x), 2) <= 0;
    double value = is_special ? builtin->one(mpq_get_d(x)) : NAN;
    if (value != floor(value))
        return EXACT_NOT_RATIONAL;
    mpq_set_d(x, value);
    return EXACT_OK;
}

static ExactStatus bitwise_not(mpq_t x) {
    mpz_com(mpq_numref(x), mpq_numref(x));
    return rational_is_whole(x) ? rational_check_size(x) : EXACT_UNDEFINED;
}

/* ---- Functions of two whole numbers, the second of which counts something ---- */

static ExactStatus shift_left(mpq_t x, const mpz_t count) {
    if (mpq_sgn(x) == 0)
        return EXACT_OK;
    if (mpz_cmp_ui(count, INT_MAX) > 0 ||
        rational_height(x) + mpz_get_d(count) * log10(2) > EXACT_DIGIT_LIMIT + 1)
        return EXACT_TOO_LARGE;
    mpq_mul_2exp(x, x, mpz_get_ui(count));
    return EXACT_OK;
}

static ExactStatus shift_right(mpq_t x, const mpz_t count) {
    mpz_fdiv_q_2exp(mpq_numref(x), mpq_numref(x),
                    mpz_cmp_ui(count, INT_MAX) > 0 ? INT_MAX : mpz_get_ui(count));
    return EXACT_OK;
}

/* There are at least (n/k)^k of them, for 0 < k <= n/2. */
static ExactStatus choose_at_most_half(mpq_t n, const mpz_t k) {
    if (mpz_cmp_ui(k, INT_MAX) > 0 ||
        (mpz_sgn(k) > 0 &&
         mpz_get_d(k) * (rational_height(n) - log10(mpz_get_d(k))) > EXACT_DIGIT_LIMIT))
        return EXACT_TOO_LARGE;
    if (mpz_fits_ulong_p(mpq_numref(n)))
        mpz_bin_uiui(mpq_numref(n), mpz_get_ui(mpq_numref(n)), mpz_get_ui(k));
    else
        mpz_bin_ui(mpq_numref(n), mpq_numref(n), mpz_get_ui(k));
    return EXACT_OK;
}

static ExactStatus combinations(mpq_t n, const mpz_t k) {
    if (mpq_sgn(n) < 0)
        return EXACT_UNDEFINED;
    mpz_t others;
    mpz_init(others);
    mpz_sub(others, mpq_numref(n), k);
    ExactStatus status = EXACT_OK;
    if (mpz_sgn(others) < 0)
        mpq_set_ui(n, 0, 1);
    else
        status = choose_at_most_half(n, mpz_cmp(others, k) < 0 ? others : k);
    mpz_clear(others);
    return status;
}

static ExactStatus permutations(mpq_t n, const mpz_t k) {
    if (mpz_cmp(k, mpq_numref(n)) > 0)
        return combinations(n, k);
    mpq_t orders;
    mpq_init(orders);
    mpq_set_z(orders, k);
    ExactStatus status = factorial(orders);
    status = status ? status : combinations(n, k);
    status = status ? status : rational_binary(TOKEN_MUL, n, orders);
    mpq_clear(orders);
    return status;
}

/* A function has one of these kinds for one argument, and one for two. */
typedef struct {
    const char *name;
    ExactStatus (*one)(mpq_t x);
    ExactStatus (*at_special_points)(const Builtin *builtin, mpq_t x);
    ExactStatus (*two)(mpq_t a, const mpq_t b);
    void (*on_wholes)(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);
    ExactStatus (*with_count)(mpq_t whole, const mpz_t count);
} RationalFunction;

static const RationalFunction functions[] = {
    {"sqrt", .one = square_root},
    {"cbrt", .one = cube_root},
    {"abs", .one = absolute},
    {"fact", .one = factorial},
    {"factorial", .one = factorial},
    {"gamma", .one = gamma_function},
    {"lgamma", .one = log_gamma},
    {"log2", .one = binary_logarithm},
    {"log10", .one = decimal_logarithm},
    {"bitnot", .one = bitwise_not},
    {"sind", .at_special_points = of_degrees},
    {"cosd", .at_special_points = of_degrees},
    {"tand", .at_special_points = of_degrees},
    {"asind", .at_special_points = in_degrees},
    {"acosd", .at_special_points = in_degrees},
    {"atand", .at_special_points = in_degrees},
    {"log", .two = logarithm},
    {"hypot", .two = hypotenuse},
    {"atan2", .two = angle},
    {"gcd", .on_wholes = mpz_gcd},
    {"lcm", .on_wholes = mpz_lcm},
    {"bitand", .on_wholes = mpz_and},
    {"bitor", .on_wholes = mpz_ior},
    {"bitxor", .on_wholes = mpz_xor},
    {"shl", .with_count = shift_left},
    {"shr", .with_count = shift_right},
    {"ncr", .with_count = combinations},
    {"npr", .with_count = permutations},
};

static ExactStatus call_on_wholes(const RationalFunction *function, mpq_t a, const mpq_t b) {
    if (!rational_is_whole(a) || !rational_is_whole(b))
        return EXACT_UNDEFINED;
    ExactStatus status = EXACT_UNDEFINED;
    if (function->on_wholes) {
        function->on_wholes(mpq_numref(a), mpq_numref(a), mpq_numref(b));
        status = EXACT_OK;
    } else if (function->with_count && mpq_sgn(b) >= 0) {
        status = function->with_count(a, mpq_numref(b));
    }
    return status ? status : rational_check_size(a);
}

ExactStatus rational_call(const Builtin *builtin, mpq_t a, const mpq_t b) {
    RationalFunction function = {0};
    for (size_t i = 0; i < COUNT_OF(functions) && !function.name; i++)
        if (strcmp(functions[i].name, builtin->name) == 0)
            function = functions[i];
    if (b)
        return function.two ? function.two(a, b) : call_on_wholes(&function, a, b);
    if (function.one)
        return function.one(a);
    return (function.at_special_points ? function.at_special_points : transcendental)(builtin, a);
}
