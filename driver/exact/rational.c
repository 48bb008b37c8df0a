#include "driver/exact/rational.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/eval/shortest.h"
#include "lexer/base/memory.h"

static double integer_log10(const mpz_t integer) {
    long exponent;
    double fraction = fabs(mpz_get_d_2exp(&exponent, integer));
    return fraction == 0 ? 0 : log10(fraction) + (double)exponent * log10(2);
}

double rational_height(const mpq_t a) {
    return fmax(integer_log10(mpq_numref(a)), integer_log10(mpq_denref(a)));
}

size_t rational_digits(const mpq_t a) {
    size_t above = mpz_sizeinbase(mpq_numref(a), 10), below = mpz_sizeinbase(mpq_denref(a), 10);
    return above > below ? above : below;
}

bool rational_is_whole(const mpq_t a) {
    return mpz_cmp_ui(mpq_denref(a), 1) == 0;
}

static bool integer_fits(const mpz_t integer) {
    /* GMP's count is exact or one too many. */
    size_t digits = mpz_sizeinbase(integer, 10);
    if (digits != EXACT_DIGIT_LIMIT + 1)
        return digits <= EXACT_DIGIT_LIMIT;
    mpz_t bound;
    mpz_init(bound);
    mpz_ui_pow_ui(bound, 10, EXACT_DIGIT_LIMIT);
    bool fits = mpz_cmpabs(integer, bound) < 0;
    mpz_clear(bound);
    return fits;
}

ExactStatus rational_check_size(const mpq_t a) {
    return integer_fits(mpq_numref(a)) && integer_fits(mpq_denref(a)) ? EXACT_OK : EXACT_TOO_LARGE;
}

/* `digits` × 10^exponent, where `digits` may be written to. */
static ExactStatus scaled_decimal(mpq_t result, char *digits, double exponent) {
    digits += strspn(digits, "0");
    size_t count = strlen(digits);
    for (; count > 0 && digits[count - 1] == '0'; exponent++)
        digits[--count] = '\0';
    if (count == 0)
        return EXACT_OK;
    if ((double)count + fmax(exponent, 0) > EXACT_DIGIT_LIMIT ||
        -exponent - (double)count > EXACT_DIGIT_LIMIT)
        return EXACT_TOO_LARGE;
    mpz_set_str(mpq_numref(result), digits, 10);
    mpz_ui_pow_ui(mpq_denref(result), 10, (unsigned long)fabs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(result), mpq_numref(result), mpq_denref(result));
        mpz_set_ui(mpq_denref(result), 1);
    }
    mpq_canonicalize(result);
    return EXACT_OK;
}

static ExactStatus decimal_literal(mpq_t result, char *text) {
    char *exponent_mark = strpbrk(text, "eE");
    double exponent = exponent_mark ? (double)strtol(exponent_mark + 1, NULL, 10) : 0;
    if (exponent_mark)
        *exponent_mark = '\0';
    char *point = strchr(text, '.');
    if (point) {
        exponent -= (double)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }
    return scaled_decimal(result, text, exponent);
}

ExactStatus rational_literal(mpq_t result, const Tokens *tokens, size_t token) {
    Span span = token_text(tokens, token);
    double rounded = tokens->values[token].number;
    /* The usual literal: too short to have lost a fraction, or to underflow to 0. */
    if (span.length < DBL_DIG && rounded >= 1 && rounded < 0x1p53 && rounded == floor(rounded)) {
        mpz_set_d(mpq_numref(result), rounded);
        mpz_set_ui(mpq_denref(result), 1);
        return EXACT_OK;
    }
    mpq_set_ui(result, 0, 1);
    if (span.start[0] & 0x80) { /* a superscript */
        if (fabs(rounded) >= 0x1p53)
            return EXACT_TOO_LARGE;
        mpq_set_d(result, rounded);
        return EXACT_OK;
    }
    char *text = allocate(span.length + 2, 1);
    for (size_t from = 0, to = 0; from < span.length; from++)
        if (span.start[from] != '_')
            text[to++] = span.start[from];
    ExactStatus status = EXACT_OK;
    if (text[1] && strchr("xXbB", text[1]))
        mpz_set_str(mpq_numref(result), text, 0);
    else if (text[1] && strchr("oO", text[1]))
        mpz_set_str(mpq_numref(result), text + 2, 8);
    else
        status = decimal_literal(result, text);
    free(text);
    return status ? status : rational_check_size(result);
}

/* Multiplies by 10^exponent, and leaves the result unreduced. */
static void shift_point(mpq_t a, long exponent) {
    if (exponent == 0)
        return;
    mpz_t scale;
    mpz_init(scale);
    mpz_ui_pow_ui(scale, 10, (unsigned long)labs(exponent));
    mpz_ptr scaled = exponent > 0 ? mpq_numref(a) : mpq_denref(a);
    mpz_mul(scaled, scaled, scale);
    mpz_clear(scale);
}

void rational_from_shortest(mpq_t result, double value) {
    mpq_set_ui(result, 0, 1);
    if (value == 0)
        return;
    ShortestDecimal decimal = shortest_decimal(fabs(value));
    mpz_import(mpq_numref(result), 1, 1, sizeof decimal.digits, 0, 0, &decimal.digits);
    shift_point(result, decimal.exponent);
    mpq_canonicalize(result);
    if (value < 0)
        mpq_neg(result, result);
}

void rational_from_double(mpq_t result, double value) {
    (value == floor(value) ? mpq_set_d : rational_from_shortest)(result, value);
}

/* trunc((2 dividend ± divisor) / divisor / 2) */
void divide_to_nearest(mpz_ptr quotient, mpz_srcptr dividend, mpz_srcptr divisor) {
    mpz_mul_2exp(quotient, dividend, 1);
    (mpz_sgn(quotient) < 0 ? mpz_sub : mpz_add)(quotient, quotient, divisor);
    mpz_tdiv_q(quotient, quotient, divisor);
    mpz_tdiv_q_2exp(quotient, quotient, 1);
}

static void rational_round(mpq_t a, RoundedDivision *divide) {
    divide(mpq_numref(a), mpq_numref(a), mpq_denref(a));
    mpz_set_ui(mpq_denref(a), 1);
}

void rational_round_to(mpq_t a, Rounding rounding) {
    shift_point(a, rounding.places);
    rational_round(a, rounding.divide);
    shift_point(a, -rounding.places);
    mpq_canonicalize(a);
}

ExactStatus rational_remainder(mpq_t a, const mpq_t b, RoundedDivision *divide) {
    if (mpq_sgn(b) == 0)
        return EXACT_DIVISION_BY_ZERO;
    mpq_t multiple;
    mpq_init(multiple);
    /* Left unreduced: rounding does not need it. */
    mpz_mul(mpq_numref(multiple), mpq_numref(a), mpq_denref(b));
    mpz_mul(mpq_denref(multiple), mpq_denref(a), mpq_numref(b));
    rational_round(multiple, divide);
    mpq_mul(multiple, multiple, b);
    mpq_sub(a, a, multiple);
    mpq_clear(multiple);
    return rational_check_size(a);
}

ExactStatus rational_root(mpq_t a, unsigned long degree) {
    if (mpq_sgn(a) < 0 && degree % 2 == 0)
        return EXACT_NOT_RATIONAL;
    return mpz_root(mpq_numref(a), mpq_numref(a), degree) &&
                   mpz_root(mpq_denref(a), mpq_denref(a), degree)
               ? EXACT_OK
               : EXACT_NOT_RATIONAL;
}

/* Powers of 0, 1 and -1, which stay small however large the exponent. */
static ExactStatus unit_power(mpq_t a, const mpq_t exponent) {
    if (mpq_sgn(a) == 0 && mpq_sgn(exponent) < 0)
        return EXACT_DIVISION_BY_ZERO;
    if (mpq_sgn(a) < 0 && mpz_even_p(mpq_denref(exponent)))
        return EXACT_NOT_RATIONAL;
    if (mpq_sgn(exponent) == 0 || (mpq_sgn(a) < 0 && mpz_even_p(mpq_numref(exponent))))
        mpq_set_ui(a, 1, 1);
    return EXACT_OK;
}

static ExactStatus power(mpq_t a, const mpq_t exponent) {
    if (rational_is_whole(a) && mpz_cmpabs_ui(mpq_numref(a), 1) <= 0)
        return unit_power(a, exponent);
    if (mpz_cmp_ui(mpq_denref(exponent), INT_MAX) > 0 ||
        rational_root(a, mpz_get_ui(mpq_denref(exponent))) != EXACT_OK)
        return EXACT_NOT_RATIONAL;
    unsigned long times = mpz_get_ui(mpq_numref(exponent));
    if (mpz_cmpabs_ui(mpq_numref(exponent), INT_MAX) > 0 ||
        rational_height(a) * (double)times > EXACT_DIGIT_LIMIT + 1)
        return EXACT_TOO_LARGE;
    mpz_pow_ui(mpq_numref(a), mpq_numref(a), times);
    mpz_pow_ui(mpq_denref(a), mpq_denref(a), times);
    if (mpq_sgn(exponent) < 0)
        mpq_inv(a, a);
    return EXACT_OK;
}

static ExactStatus compute(TokenKind kind, mpq_t a, const mpq_t b) {
    switch (kind) {
    case TOKEN_ADD: mpq_add(a, a, b); return EXACT_OK;
    case TOKEN_SUB: mpq_sub(a, a, b); return EXACT_OK;
    case TOKEN_MUL:
        if (rational_is_whole(a) && rational_is_whole(b) &&
            rational_digits(a) + rational_digits(b) > EXACT_DIGIT_LIMIT &&
            rational_height(a) + rational_height(b) > EXACT_DIGIT_LIMIT + 1)
            return EXACT_TOO_LARGE;
        mpq_mul(a, a, b);
        return EXACT_OK;
    case TOKEN_DIV:
        if (mpq_sgn(b) == 0)
            return EXACT_DIVISION_BY_ZERO;
        mpq_div(a, a, b);
        return EXACT_OK;
    case TOKEN_MOD: return rational_remainder(a, b, mpz_tdiv_q);
    case TOKEN_POW: return power(a, b);
    default: return EXACT_UNDEFINED;
    }
}

ExactStatus rational_binary(TokenKind kind, mpq_t a, const mpq_t b) {
    ExactStatus status = compute(kind, a, b);
    return status ? status : rational_check_size(a);
}

void rational_near(mpq_t result, double ratio) {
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
