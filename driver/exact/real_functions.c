/* The built-in functions on any values. Rational arguments go to functions.c first, and what has no
 * rational result becomes a formula here. */
#include <math.h>
#include <string.h>

#include "driver/exact/value.h"
#include "lexer/base/memory.h"

/* ---- Formulas for functions of one argument. Each takes over its reference to x. ---- */

static Real *reciprocal(Real *x) {
    return real_binary(REAL_DIV, real_whole(1), x);
}

static Real *to_radians(Real *x) {
    return real_binary(REAL_MUL, real_binary(REAL_DIV, x, real_whole(180)), real_pi());
}

static Real *to_degrees(Real *x) {
    return real_binary(REAL_MUL, real_binary(REAL_DIV, x, real_pi()), real_whole(180));
}

/* Not 1/tan(x), which could never be settled at a right angle. */
static Real *cotangent(Real *x) {
    Real *cosine = real_unary(REAL_COS, real_share(x));
    return real_binary(REAL_DIV, cosine, real_unary(REAL_SIN, x));
}

static Real *successor(Real *x) {
    return real_binary(REAL_ADD, x, real_whole(1));
}

/* after(operation(before(x))), without the parts that are zero. */
typedef struct {
    const char *name;
    Real *(*before)(Real *x);
    RealOperation operation;
    Real *(*after)(Real *x);
} Composition;

static const Composition compositions[] = {
#define X(NAME, name, low, high, is_closed, rises) {#name, .operation = REAL_##NAME},
    MONOTONE_FUNCTIONS(X)
#undef X
    /* The rest. */
    {"ln", .operation = REAL_LOG},
    {"abs", .operation = REAL_ABS},
    {"sin", .operation = REAL_SIN},
    {"cos", .operation = REAL_COS},
    {"tan", .operation = REAL_TAN},
    {"cosh", .operation = REAL_COSH},
    {"gamma", .operation = REAL_GAMMA},
    {"lgamma", .operation = REAL_LGAMMA},
    {"fact", successor, REAL_GAMMA, NULL},
    {"factorial", successor, REAL_GAMMA, NULL},
    {"cot", .before = cotangent},
    {"sec", NULL, REAL_COS, reciprocal},
    {"csc", NULL, REAL_SIN, reciprocal},
    {"rad", .before = to_radians},
    {"deg", .before = to_degrees},
    {"sind", to_radians, REAL_SIN, NULL},
    {"cosd", to_radians, REAL_COS, NULL},
    {"tand", to_radians, REAL_TAN, NULL},
    {"asind", NULL, REAL_ASIN, to_degrees},
    {"acosd", NULL, REAL_ACOS, to_degrees},
    {"atand", NULL, REAL_ATAN, to_degrees},
};

static bool is_named(const Builtin *builtin, const char *name) {
    return strcmp(builtin->name, name) == 0;
}

static const Composition *find_composition(const Builtin *builtin) {
    for (size_t i = 0; i < COUNT_OF(compositions); i++)
        if (is_named(builtin, compositions[i].name))
            return &compositions[i];
    return NULL;
}

static Real *compose(const Composition *composition, Real *x) {
    x = composition->before ? composition->before(x) : x;
    x = composition->operation ? real_unary(composition->operation, x) : x;
    return composition->after ? composition->after(x) : x;
}

/* ---- Functions that must decide something. ---- */

static ExactStatus sign(Value *a, const Effort *effort) {
    int sign = 0;
    ExactStatus status = value_sign(a, &sign, effort);
    mpq_set_si(value_reset(a), sign, 1);
    return status;
}

static ExactStatus round_to_places(Value *x, const Value *places, const Effort *effort) {
    if (!value_is_whole(places))
        return places->real ? EXACT_NEEDS_RATIONAL : EXACT_UNDEFINED;
    mpz_srcptr count = mpq_numref(places->rational);
    if (mpz_cmpabs_ui(count, (unsigned long)effort->digit_limit) > 0)
        return EXACT_TOO_LARGE;
    ExactStatus status = value_round(x, (Rounding){divide_to_nearest, mpz_get_si(count)}, effort);
    return status ? status : rational_check_size(x->rational);
}

static ExactStatus power(Value *a, const Value *b, const Effort *effort) {
    return value_binary(TOKEN_POW, a, b, effort);
}

static ExactStatus floored_quotient(Value *a, const Value *b, const Effort *effort) {
    ExactStatus status = value_binary(TOKEN_DIV, a, b, effort);
    return status ? status : value_round(a, (Rounding){mpz_fdiv_q, 0}, effort);
}

static ExactStatus floored_remainder(Value *a, const Value *b, const Effort *effort) {
    return value_remainder(a, b, mpz_fdiv_q, effort);
}

static ExactStatus truncated_remainder(Value *a, const Value *b, const Effort *effort) {
    return value_remainder(a, b, mpz_tdiv_q, effort);
}

/* For a question that has another way out, and so is not worth the whole budget. */
static Effort at_a_glance(const Effort *effort) {
    Effort glance = *effort;
    glance.spare_digits = 50;
    glance.guessed = NULL;
    return glance;
}

/* Two numbers too close to tell apart still have a minimum and a maximum. */
static ExactStatus extreme(RealOperation operation, Value *a, const Value *b,
                           const Effort *effort) {
    Effort glance = at_a_glance(effort);
    int order;
    if (value_compare(a, b, &order, &glance) != EXACT_OK)
        return value_adopt(a, real_binary(operation, value_formula(a), value_formula(b)), effort);
    if (operation == REAL_MIN ? order > 0 : order < 0)
        value_copy(a, b);
    return EXACT_OK;
}

static ExactStatus minimum(Value *a, const Value *b, const Effort *effort) {
    return extreme(REAL_MIN, a, b, effort);
}

static ExactStatus maximum(Value *a, const Value *b, const Effort *effort) {
    return extreme(REAL_MAX, a, b, effort);
}

static ExactStatus logarithm(Value *x, const Value *base, const Effort *effort) {
    return value_adopt(x,
                       real_binary(REAL_DIV, real_unary(REAL_LOG, value_formula(x)),
                                   real_unary(REAL_LOG, value_formula(base))),
                       effort);
}

static Real *square(const Value *x) {
    return real_binary(REAL_POWER, value_formula(x), real_whole(2));
}

static ExactStatus hypotenuse(Value *a, const Value *b, const Effort *effort) {
    Real *sum = real_binary(REAL_ADD, square(a), square(b));
    return value_adopt(a, real_unary(REAL_SQRT, sum), effort);
}

static Real *slope_angle(const Value *rise, const Value *run) {
    return real_unary(REAL_ATAN, real_binary(REAL_DIV, value_formula(rise), value_formula(run)));
}

/* Measured from whichever axis needs no sign that is hard to settle. */
static ExactStatus angle(Value *y, const Value *x, const Effort *effort) {
    Effort glance = at_a_glance(effort);
    int x_sign = 0, y_sign = 0;
    if (value_sign(x, &x_sign, &glance) == EXACT_OK && x_sign > 0)
        return value_adopt(y, slope_angle(y, x), effort);
    ExactStatus status = value_sign(y, &y_sign, effort);
    if (status == EXACT_OK && y_sign == 0)
        status = value_sign(x, &x_sign, effort);
    if (status != EXACT_OK)
        return status;
    if (y_sign == 0)
        return value_adopt(y, x_sign < 0 ? real_pi() : real_whole(0), effort);
    Real *right_angle = real_binary(REAL_DIV, real_pi(), real_whole(2L * y_sign));
    return value_adopt(y, real_binary(REAL_SUB, right_angle, slope_angle(x, y)), effort);
}

typedef struct {
    const char *name;
    ExactStatus (*apply)(Value *a, const Value *b, const Effort *effort);
    bool needs_real; /* else it serves for rationals as well */
} Procedure;

static const Procedure procedures[] = {
    {"round", round_to_places, false},
    {"pow", power, false},
    {"div", floored_quotient, false},
    {"mod", floored_remainder, false},
    {"fmod", truncated_remainder, false},
    {"min", minimum, false},
    {"max", maximum, false},
    {"log", logarithm, true},
    {"hypot", hypotenuse, true},
    {"atan2", angle, true},
};

static const Procedure *find_procedure(const Builtin *builtin) {
    for (size_t i = 0; i < COUNT_OF(procedures); i++)
        if (is_named(builtin, procedures[i].name))
            return &procedures[i];
    return NULL;
}

/* ---- Calls ---- */

static RoundedDivision *rounding_of(const Builtin *builtin) {
    return is_named(builtin, "floor")   ? mpz_fdiv_q
           : is_named(builtin, "ceil")  ? mpz_cdiv_q
           : is_named(builtin, "trunc") ? mpz_tdiv_q
           : is_named(builtin, "round") ? divide_to_nearest
                                        : NULL;
}

/* Leaves `a` as it was if there is no rational result. `b` is NULL for one argument. */
static ExactStatus try_rationals(const Builtin *builtin, Value *a, const Value *b) {
    if (a->real || (b && b->real))
        return EXACT_NOT_RATIONAL;
    mpq_t result;
    mpq_init(result);
    mpq_set(result, a->rational);
    ExactStatus status = rational_call(builtin, result, b ? b->rational : NULL);
    if (status == EXACT_OK)
        mpq_swap(a->rational, result);
    mpq_clear(result);
    return status;
}

static void drop_whole_turns(mpq_t degrees) {
    mpq_t turn;
    mpq_init(turn);
    mpq_set_ui(turn, 360, 1);
    rational_remainder(degrees, turn, mpz_tdiv_q);
    mpq_clear(turn);
}

static ExactStatus call_on_one(const Builtin *builtin, Value *x, const Effort *effort) {
    if (rounding_of(builtin))
        return value_round(x, (Rounding){rounding_of(builtin), 0}, effort);
    if (is_named(builtin, "sign"))
        return sign(x, effort);
    ExactStatus status = try_rationals(builtin, x, NULL);
    if (!calls_for_real(status, effort))
        return status;
    const Composition *composition = find_composition(builtin);
    /* A factorial becomes a formula only for its size. */
    if (!composition || (composition->before == successor && x->real))
        return x->real ? EXACT_NEEDS_RATIONAL : status;
    if (composition->before == to_radians && composition->operation && !x->real)
        drop_whole_turns(x->rational);
    return value_adopt(x, compose(composition, value_formula(x)), effort);
}

static ExactStatus call_on_two(const Builtin *builtin, Value *a, const Value *b,
                               const Effort *effort) {
    const Procedure *procedure = find_procedure(builtin);
    if (procedure && !procedure->needs_real)
        return procedure->apply(a, b, effort);
    ExactStatus status = try_rationals(builtin, a, b);
    if (!procedure)
        return status == EXACT_NOT_RATIONAL ? EXACT_NEEDS_RATIONAL : status;
    return calls_for_real(status, effort) ? procedure->apply(a, b, effort) : status;
}

static ExactStatus add_up(Value *terms, size_t count, const Effort *effort) {
    ExactStatus status = EXACT_OK;
    for (size_t i = 1; i < count && status == EXACT_OK; i++)
        status = value_binary(TOKEN_ADD, &terms[0], &terms[i], effort);
    return status;
}

static ExactStatus average(Value *terms, size_t count, const Effort *effort) {
    ExactStatus status = add_up(terms, count, effort);
    if (status != EXACT_OK || count == 1)
        return status;
    mpq_set_ui(value_reset(&terms[1]), count, 1);
    return value_binary(TOKEN_DIV, &terms[0], &terms[1], effort);
}

static ExactStatus clamp(Value *x, const Value *low, const Value *high, const Effort *effort) {
    int order;
    ExactStatus status = value_compare(low, high, &order, effort);
    if (status != EXACT_OK || order > 0)
        return status ? status : EXACT_UNDEFINED;
    status = maximum(x, low, effort);
    return status ? status : minimum(x, high, effort);
}

ExactStatus value_call(const Builtin *builtin, Value *arguments, size_t count,
                       const Effort *effort) {
    switch (builtin->form) {
    case FORM_LIST: return value_call_on_list(builtin, arguments, count, effort);
    case FORM_IF: return value_choose(arguments, effort);
    case FORM_SUM: return add_up(arguments, count, effort);
    case FORM_AVERAGE: return average(arguments, count, effort);
    case FORM_CLAMP: return clamp(&arguments[0], &arguments[1], &arguments[2], effort);
    default: break;
    }
    if (count == 1 && builtin->one)
        return call_on_one(builtin, &arguments[0], effort);
    ExactStatus status = EXACT_OK;
    for (size_t i = 1; i < count && status == EXACT_OK; i++)
        status = call_on_two(builtin, &arguments[0], &arguments[i], effort);
    return status;
}

ExactStatus value_constant(const Builtin *builtin, Value *result, const Effort *effort) {
    return value_adopt(result,
                       builtin->constant == M_PI ? real_pi() : real_unary(REAL_EXP, real_whole(1)),
                       effort);
}
