#include "driver/exact/interval.h"

#include <math.h>

/* MPFR rounds each function correctly in the direction asked, so its results are true bounds. */
typedef int PointFunction(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t direction);

typedef struct {
    PointFunction *function;
    double low, high;
    bool is_closed, rises;
} Monotone;

static const Monotone monotones[] = {
#define X(NAME, name, low, high, is_closed, rises)                                                 \
    [REAL_##NAME] = {mpfr_##name, low, high, is_closed, rises},
    MONOTONE_FUNCTIONS(X)
#undef X
};

static void map_ends(PointFunction *function, bool rises, mpfi_ptr result, mpfi_srcptr x) {
    function(&result->left, rises ? &x->left : &x->right, MPFR_RNDD);
    function(&result->right, rises ? &x->right : &x->left, MPFR_RNDU);
}

static ExactStatus enclose_monotone(const Monotone *monotone, mpfi_ptr result, mpfi_srcptr x) {
    int above_low = mpfr_cmp_d(&x->right, monotone->low);
    int below_high = -mpfr_cmp_d(&x->left, monotone->high);
    int least = monotone->is_closed ? 0 : 1;
    if (above_low < least || below_high < least)
        return EXACT_UNDEFINED;
    map_ends(monotone->function, monotone->rises, result, x);
    return EXACT_OK;
}

static void enclose_power(mpfi_ptr result, mpfi_srcptr base, unsigned long exponent) {
    (exponent % 2 == 0 ? mpfi_abs : mpfi_set)(result, base);
    mpfr_pow_ui(&result->left, &result->left, exponent, MPFR_RNDD);
    mpfr_pow_ui(&result->right, &result->right, exponent, MPFR_RNDU);
}

static int sign_of(PointFunction *function, mpfr_srcptr x) {
    MPFR_DECL_INIT(value, 16);
    function(value, x, MPFR_RNDA);
    return mpfr_sgn(value);
}

/* Whether the bounds are less than 1 apart, so that they hold at most one zero of sin or of cos.
 * Reducing an angle takes as many bits of pi as the angle has before its point. */
static bool is_narrow_angle(mpfi_srcptr angle, long precision) {
    MPFR_DECL_INIT(width, 16);
    mpfr_sub(width, &angle->right, &angle->left, MPFR_RNDU);
    return mpfr_cmp_ui(width, 1) < 0 && magnitude_bits(&angle->left) <= precision &&
           magnitude_bits(&angle->right) <= precision;
}

/* sin, cos and tan are monotone between the zeros of cos, of sin, and of cos. MPFI has these three,
 * but finds an angle's quadrant with as many bits as its exponent, so a tiny one never ends. */
static ExactStatus enclose_periodic(PointFunction *function, mpfi_ptr result, mpfi_srcptr angle) {
    if (!is_narrow_angle(angle, mpfi_get_prec(result))) {
        mpfi_interv_si(result, -1, 1);
        return function != mpfr_tan && magnitude_bits(&angle->left) <= mpfi_get_prec(result) &&
                       magnitude_bits(&angle->right) <= mpfi_get_prec(result)
                   ? EXACT_OK
                   : EXACT_UNSETTLED;
    }
    PointFunction *slope = function == mpfr_cos ? mpfr_sin : mpfr_cos;
    int direction = function == mpfr_cos ? -1 : 1;
    int first = direction * sign_of(slope, &angle->left),
        last = direction * sign_of(slope, &angle->right);
    if (first * last >= 0) {
        map_ends(function, function == mpfr_tan || first + last > 0, result, angle);
        return EXACT_OK;
    }
    if (function == mpfr_tan)
        return EXACT_UNSETTLED;
    /* A peak or a trough lies between: one bound is 1 or -1, and the other comes from an end. */
    mpfr_ptr inner = first > 0 ? &result->left : &result->right;
    mpfr_ptr outer = first > 0 ? &result->right : &result->left;
    mpfr_rnd_t inwards = first > 0 ? MPFR_RNDD : MPFR_RNDU;
    function(inner, &angle->left, inwards);
    function(outer, &angle->right, inwards);
    (first > 0 ? mpfr_min : mpfr_max)(inner, inner, outer, inwards);
    mpfr_set_si(outer, first, inwards);
    return EXACT_OK;
}

static int log_gamma(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t direction) {
    int sign;
    return mpfr_lgamma(result, &sign, x, direction);
}

/* The poles are at 0, -1, -2 and so on. */
static bool holds_pole_of_gamma(mpfi_srcptr x) {
    if (mpfr_sgn(&x->left) > 0)
        return false;
    mpfr_t next_whole;
    mpfr_init2(next_whole, mpfi_get_prec(x));
    mpfr_ceil(next_whole, &x->left);
    bool holds = mpfr_lessequal_p(next_whole, &x->right);
    mpfr_clear(next_whole);
    return holds;
}

/* Between poles log|gamma| is convex, so it is monotone wherever its derivative, digamma, has the
 * same sign at both ends. */
static ExactStatus enclose_gamma(PointFunction *function, mpfi_ptr result, mpfi_srcptr x) {
    if (holds_pole_of_gamma(x))
        return EXACT_UNSETTLED;
    int slope = sign_of(mpfr_digamma, &x->left);
    if (slope != sign_of(mpfr_digamma, &x->right))
        return EXACT_UNSETTLED;
    if (function == mpfr_gamma)
        slope *= sign_of(mpfr_gamma, &x->left);
    map_ends(function, slope > 0, result, x);
    return EXACT_OK;
}

static ExactStatus compute(RealOperation operation, mpfi_ptr result, mpfi_srcptr a, mpfi_srcptr b) {
    switch (operation) {
    case REAL_PI: mpfi_const_pi(result); break;
    case REAL_ADD: mpfi_add(result, a, b); break;
    case REAL_SUB: mpfi_sub(result, a, b); break;
    case REAL_MUL: mpfi_mul(result, a, b); break;
    case REAL_DIV:
        if (mpfi_has_zero(b))
            return is_point(b) ? EXACT_DIVISION_BY_ZERO : EXACT_UNSETTLED;
        mpfi_div(result, a, b);
        break;
    case REAL_POWER: enclose_power(result, a, mpfr_get_ui(&b->left, MPFR_RNDN)); break;
    case REAL_MIN:
    case REAL_MAX:
        (operation == REAL_MIN ? mpfr_min : mpfr_max)(&result->left, &a->left, &b->left, MPFR_RNDD);
        (operation == REAL_MIN ? mpfr_min : mpfr_max)(&result->right, &a->right, &b->right,
                                                      MPFR_RNDU);
        break;
    case REAL_NEG: mpfi_neg(result, a); break;
    case REAL_ABS: mpfi_abs(result, a); break;
    case REAL_COSH: mpfi_cosh(result, a); break;
    case REAL_SIN: return enclose_periodic(mpfr_sin, result, a);
    case REAL_COS: return enclose_periodic(mpfr_cos, result, a);
    case REAL_TAN: return enclose_periodic(mpfr_tan, result, a);
    case REAL_GAMMA: return enclose_gamma(mpfr_gamma, result, a);
    case REAL_LGAMMA: return enclose_gamma(log_gamma, result, a);
    default: return enclose_monotone(&monotones[operation], result, a);
    }
    return EXACT_OK;
}

ExactStatus enclose(RealOperation operation, mpfi_ptr result, mpfi_srcptr a, mpfi_srcptr b) {
    ExactStatus status = compute(operation, result, a, b);
    if (status != EXACT_OK || (mpfr_number_p(&result->left) && mpfr_number_p(&result->right)))
        return status;
    /* An overflow leaves the inner bound at the largest number there is. */
    bool overflows = magnitude_bits(&result->left) == mpfr_get_emax() ||
                     magnitude_bits(&result->right) == mpfr_get_emax();
    return overflows ? EXACT_TOO_LARGE : EXACT_UNSETTLED;
}
