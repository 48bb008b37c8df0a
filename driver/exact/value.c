#include "driver/exact/value.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "driver/eval/arithmetic.h"

#define CONDITION_TOKENS                                                                           \
    (TOKEN_BIT(EQ) | TOKEN_BIT(NE) | TOKEN_BIT(LT) | TOKEN_BIT(LE) | TOKEN_BIT(GT) |               \
     TOKEN_BIT(GE) | TOKEN_BIT(AND) | TOKEN_BIT(OR))

enum {
    /* Beyond 2 to this power, either way, no rational is within EXACT_DIGIT_LIMIT. */
    EXPONENT_LIMIT = 4 * EXACT_DIGIT_LIMIT,
    DOUBLE_RANGE_DIGITS = 700,
};

void value_init(Value *value) {
    mpq_init(value->rational);
    value->real = NULL;
}

void value_clear(Value *value) {
    mpq_clear(value_reset(value));
}

mpq_ptr value_reset(Value *value) {
    real_release(value->real);
    value->real = NULL;
    return value->rational;
}

void value_copy(Value *to, const Value *from) {
    if (from->real) {
        value_reset(to);
        to->real = real_share(from->real);
    } else {
        mpq_set(value_reset(to), from->rational);
    }
}

void value_swap(Value *a, Value *b) {
    Value kept = *a;
    *a = *b;
    *b = kept;
}

Real *value_formula(const Value *value) {
    return value->real ? real_share(value->real) : real_rational(value->rational);
}

ExactStatus value_adopt(Value *value, Real *real, const Effort *effort) {
    ExactStatus status = real_prove(real, effort);
    mpfi_srcptr bounds = real_bounds(real);
    if (status == EXACT_OK && is_point(bounds) &&
        labs(magnitude_bits(&bounds->left)) < effort->digit_limit) {
        mpfr_get_q(value_reset(value), &bounds->left); /* as for 0 * pi */
    } else if (status == EXACT_OK && effort->allows_reals) {
        value_reset(value);
        value->real = real_share(real);
    } else if (!effort->allows_reals &&
               (status == EXACT_OK || status == EXACT_UNSETTLED || status == EXACT_TOO_LARGE)) {
        status = EXACT_NOT_RATIONAL;
    }
    real_release(real);
    return status;
}

/* ---- Questions that bounds can settle ---- */

static ExactStatus ask_double(mpfi_srcptr bounds, void *answer) {
    *(double *)answer = mpfi_get_d(bounds);
    return mpfr_get_d(&bounds->left, MPFR_RNDN) == mpfr_get_d(&bounds->right, MPFR_RNDN)
               ? EXACT_OK
               : EXACT_UNSETTLED;
}

double value_to_double(const Value *value) {
    double nearest = NAN;
    if (value->real) {
        Effort effort = {true, EXACT_DIGIT_LIMIT, DOUBLE_RANGE_DIGITS, NULL, NULL};
        real_settle(value->real, (Question){ask_double, &nearest, 0, false}, &effort);
        return nearest;
    }
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    mpfr_set_q(rounded, value->rational, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN);
}

static ExactStatus ask_sign(mpfi_srcptr bounds, void *answer) {
    int sign = *(int *)answer = mpfr_sgn(&bounds->left);
    return sign == mpfr_sgn(&bounds->right) ? EXACT_OK : EXACT_UNSETTLED;
}

bool value_as_decimal(const Value *value, Value *decimal, const Effort *effort) {
    mpq_t found;
    mpq_init(found);
    bool is_decimal = real_is_decimal(value->real, found, effort);
    if (is_decimal)
        mpq_swap(value_reset(decimal), found);
    mpq_clear(found);
    return is_decimal;
}

static ExactStatus real_sign(Real *real, int *sign, const Effort *effort) {
    ExactStatus status = real_settle(real, (Question){ask_sign, sign, 0, false}, effort);
    mpq_t decimal;
    mpq_init(decimal);
    if (status == EXACT_UNSETTLED && real_is_decimal(real, decimal, effort)) {
        *sign = mpq_sgn(decimal);
        status = EXACT_OK;
    }
    mpq_clear(decimal);
    return status;
}

ExactStatus value_sign(const Value *value, int *sign, const Effort *effort) {
    if (value->real)
        return real_sign(value->real, sign, effort);
    *sign = mpq_sgn(value->rational);
    return EXACT_OK;
}

static bool is_same_formula(const Value *a, const Value *b) {
    return a->real && b->real && real_is_same(a->real, b->real);
}

ExactStatus value_compare(const Value *a, const Value *b, int *sign, const Effort *effort) {
    if (!a->real && !b->real) {
        int order = mpq_cmp(a->rational, b->rational);
        *sign = (order > 0) - (order < 0);
        return EXACT_OK;
    }
    *sign = 0;
    if (is_same_formula(a, b))
        return EXACT_OK;
    Real *difference = real_binary(REAL_SUB, value_formula(a), value_formula(b));
    ExactStatus status = real_sign(difference, sign, effort);
    real_release(difference);
    return status;
}

/* False for a bound too large to be a rational. One too small to be rounds as any other tiny number
 * of its sign does. */
static bool round_bound(mpq_t result, mpfr_srcptr bound, Rounding rounding) {
    if (magnitude_bits(bound) > EXPONENT_LIMIT)
        return false;
    if (magnitude_bits(bound) < -EXPONENT_LIMIT) {
        mpq_set_si(result, mpfr_sgn(bound), 1);
        mpq_div_2exp(result, result, EXPONENT_LIMIT);
    } else {
        mpfr_get_q(result, bound);
    }
    rational_round_to(result, rounding);
    return true;
}

typedef struct {
    Rounding rounding;
    mpq_t low, high;
} RoundedBounds;

/* Rounding keeps order, so if both bounds round to one number, all between them do. */
static ExactStatus ask_rounded(mpfi_srcptr bounds, void *answer) {
    RoundedBounds *rounded = answer;
    bool agree = round_bound(rounded->low, &bounds->left, rounded->rounding) &&
                 round_bound(rounded->high, &bounds->right, rounded->rounding) &&
                 mpq_equal(rounded->low, rounded->high);
    return agree ? EXACT_OK : EXACT_UNSETTLED;
}

ExactStatus value_round(Value *value, Rounding rounding, const Effort *effort) {
    if (!value->real) {
        rational_round_to(value->rational, rounding);
        return EXACT_OK;
    }
    RoundedBounds rounded = {.rounding = rounding};
    mpq_inits(rounded.low, rounded.high, NULL);
    ExactStatus status =
        real_settle(value->real, (Question){ask_rounded, &rounded, rounding.places, true}, effort);
    if (status == EXACT_OK)
        mpq_swap(value_reset(value), rounded.low);
    mpq_clears(rounded.low, rounded.high, NULL);
    if (status == EXACT_UNSETTLED && value_as_decimal(value, value, effort))
        return value_round(value, rounding, effort);
    return status;
}

/* ---- Operators ---- */

ExactStatus value_remainder(Value *a, const Value *b, RoundedDivision *divide,
                            const Effort *effort) {
    if (!a->real && !b->real)
        return rational_remainder(a->rational, b->rational, divide);
    Value multiple;
    value_init(&multiple);
    value_copy(&multiple, a);
    ExactStatus status = value_binary(TOKEN_DIV, &multiple, b, effort);
    status = status ? status : value_round(&multiple, (Rounding){divide, 0}, effort);
    status = status ? status : value_binary(TOKEN_MUL, &multiple, b, effort);
    status = status ? status : value_binary(TOKEN_SUB, a, &multiple, effort);
    value_clear(&multiple);
    return status;
}

static Real *whole_power(const Value *base, long exponent) {
    if (exponent == 0)
        return real_whole(1);
    Real *power = real_binary(REAL_POWER, value_formula(base), real_whole(labs(exponent)));
    return exponent > 0 ? power : real_binary(REAL_DIV, real_whole(1), power);
}

/* exp(b ln |a|), and its sign. A negative number has only whole powers and odd roots. */
static ExactStatus general_power(Value *a, const Value *b, const Effort *effort) {
    int sign;
    ExactStatus status = value_sign(a, &sign, effort);
    if (status == EXACT_OK && sign == 0) {
        status = value_sign(b, &sign, effort);
        mpq_set_ui(value_reset(a), sign == 0, 1);
        return status == EXACT_OK && sign < 0 ? EXACT_DIVISION_BY_ZERO : status;
    }
    if (status != EXACT_OK)
        return status;
    if (sign < 0 && (b->real || mpz_even_p(mpq_denref(b->rational))))
        return b->real ? EXACT_NEEDS_RATIONAL : EXACT_UNDEFINED;
    Real *logarithm = real_unary(REAL_LOG, real_unary(REAL_ABS, value_formula(a)));
    Real *power = real_unary(REAL_EXP, real_binary(REAL_MUL, value_formula(b), logarithm));
    bool is_negative = sign < 0 && mpz_odd_p(mpq_numref(b->rational));
    return value_adopt(a, is_negative ? real_unary(REAL_NEG, power) : power, effort);
}

/* Leaves `a` as it was if there is no such power. */
static ExactStatus rational_power(mpq_t a, const mpq_t b, const Effort *effort) {
    if (effort->digit_limit < EXACT_DIGIT_LIMIT &&
        rational_height(a) * fabs(mpq_get_d(b)) > (double)effort->digit_limit)
        return EXACT_TOO_LARGE;
    mpq_t power;
    mpq_init(power);
    mpq_set(power, a);
    ExactStatus status = rational_binary(TOKEN_POW, power, b);
    if (status == EXACT_OK)
        mpq_swap(a, power);
    mpq_clear(power);
    return status;
}

static ExactStatus power(Value *a, const Value *b, const Effort *effort) {
    if (!a->real && !b->real) {
        ExactStatus status = rational_power(a->rational, b->rational, effort);
        if (!calls_for_real(status, effort))
            return status;
    }
    if (value_is_whole(b) && mpz_fits_sint_p(mpq_numref(b->rational)))
        return value_adopt(a, whole_power(a, mpz_get_si(mpq_numref(b->rational))), effort);
    return general_power(a, b, effort);
}

static ExactStatus arithmetic(RealOperation operation, Value *a, const Value *b,
                              const Effort *effort) {
    int sign;
    if (is_same_formula(a, b) &&
        (operation == REAL_SUB || (operation == REAL_DIV && !value_sign(b, &sign, effort) && sign)))
        return value_adopt(a, real_whole(operation == REAL_DIV), effort);
    return value_adopt(a, real_binary(operation, value_formula(a), value_formula(b)), effort);
}

/* A comparison, && or ||, none of which looks at more than signs. */
static ExactStatus condition(TokenKind kind, Value *a, const Value *b, const Effort *effort) {
    int left = 0, right = 0;
    ExactStatus status;
    if (kind == TOKEN_AND || kind == TOKEN_OR) {
        status = value_sign(a, &left, effort);
        status = status ? status : value_sign(b, &right, effort);
    } else {
        status = value_compare(a, b, &left, effort);
    }
    mpq_set_d(value_reset(a), apply_binary(kind, left, right));
    return status;
}

ExactStatus value_binary(TokenKind kind, Value *a, const Value *b, const Effort *effort) {
    if (kind == TOKEN_POW)
        return power(a, b, effort);
    if (token_in(kind, CONDITION_TOKENS))
        return condition(kind, a, b, effort);
    if (!a->real && !b->real)
        return rational_binary(kind, a->rational, b->rational);
    switch (kind) {
    case TOKEN_ADD: return arithmetic(REAL_ADD, a, b, effort);
    case TOKEN_SUB: return arithmetic(REAL_SUB, a, b, effort);
    case TOKEN_MUL: return arithmetic(REAL_MUL, a, b, effort);
    case TOKEN_DIV: return arithmetic(REAL_DIV, a, b, effort);
    case TOKEN_MOD: return value_remainder(a, b, mpz_tdiv_q, effort);
    default: return EXACT_UNDEFINED;
    }
}

ExactStatus value_prefix(TokenKind kind, Value *a, const Effort *effort) {
    if (kind == TOKEN_NOT) {
        int sign = 0;
        ExactStatus status = value_sign(a, &sign, effort);
        mpq_set_ui(value_reset(a), sign == 0, 1);
        return status;
    }
    if (kind == TOKEN_NEG && a->real)
        return value_adopt(a, real_unary(REAL_NEG, value_formula(a)), effort);
    if (kind == TOKEN_NEG)
        mpq_neg(a->rational, a->rational);
    return EXACT_OK;
}

ExactStatus value_choose(Value operands[3], const Effort *effort) {
    int sign = 0;
    ExactStatus status = value_sign(&operands[0], &sign, effort);
    value_swap(&operands[0], &operands[sign != 0 ? 1 : 2]);
    return status;
}
