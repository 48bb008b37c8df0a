#include "driver/exact/real.h"

#include <math.h>
#include <stdlib.h>

#include "driver/exact/separation.h"
#include "lexer/base/memory.h"

enum {
    FIRST_SPARE_BITS = 64,
    LEAST_PRECISION = 128,
    PARTS_COMPARED = 1000, /* by real_is_same() */
};

struct Real {
    RealOperation operation;
    Real *operands[2];
    mpq_t rational; /* of a REAL_RATIONAL */
    mpfi_t bounds;
    long precision; /* at which the bounds were last worked out; 0 until there are any */
    bool has_gamma; /* anywhere in it */
    Separation separation;
    size_t references;
    Real *next_unused; /* while it is being released */
};

Real *real_binary(RealOperation operation, Real *a, Real *b) {
    Real *real = allocate(1, sizeof *real);
    *real = (Real){.operation = operation, .operands = {a, b}, .references = 1};
    real->has_gamma = operation == REAL_GAMMA || operation == REAL_LGAMMA || (a && a->has_gamma) ||
                      (b && b->has_gamma);
    real->separation = (Separation){1, 1, INFINITY};
    if (a)
        real->separation = separation_of(operation, a->separation, (b ? b : a)->separation,
                                         operation == REAL_POWER ? mpq_get_d(b->rational) : 0);
    mpq_init(real->rational);
    mpfi_init2(real->bounds, LEAST_PRECISION);
    return real;
}

Real *real_unary(RealOperation operation, Real *a) {
    return real_binary(operation, a, NULL);
}

Real *real_pi(void) {
    return real_unary(REAL_PI, NULL);
}

Real *real_rational(const mpq_t value) {
    Real *real = real_unary(REAL_RATIONAL, NULL);
    mpq_set(real->rational, value);
    real->separation = separation_of_rational(value);
    return real;
}

Real *real_whole(long value) {
    Real *real = real_unary(REAL_RATIONAL, NULL);
    mpq_set_si(real->rational, value, 1);
    real->separation = separation_of_rational(real->rational);
    return real;
}

Real *real_share(Real *real) {
    real->references++;
    return real;
}

static Real *drop_reference(Real *real, Real *unused) {
    if (!real || --real->references > 0)
        return unused;
    real->next_unused = unused;
    return real;
}

/* A formula may be a million operations deep, so neither this nor refine() recurses. */
void real_release(Real *real) {
    for (Real *unused = drop_reference(real, NULL); unused;) {
        Real *done = unused;
        unused = drop_reference(done->operands[0], done->next_unused);
        unused = drop_reference(done->operands[1], unused);
        mpq_clear(done->rational);
        mpfi_clear(done->bounds);
        free(done);
    }
}

static bool is_same_within(const Real *a, const Real *b, int *parts_left) {
    if (a == b)
        return true;
    return a && b && --*parts_left > 0 && a->operation == b->operation &&
           mpq_equal(a->rational, b->rational) &&
           is_same_within(a->operands[0], b->operands[0], parts_left) &&
           is_same_within(a->operands[1], b->operands[1], parts_left);
}

bool real_is_same(const Real *a, const Real *b) {
    return is_same_within(a, b, &(int){PARTS_COMPARED});
}

mpfi_srcptr real_bounds(const Real *real) {
    return real ? real->bounds : NULL;
}

/* An operand that nothing else uses gives back its long bounds, so that a long formula does not
 * hold many digits for each of its parts. */
static void shorten_if_unshared(Real *real) {
    if (!real || real->references > 1 || real->precision <= LEAST_PRECISION)
        return;
    mpfi_t shorter;
    mpfi_init2(shorter, LEAST_PRECISION);
    mpfi_set(shorter, real->bounds);
    mpfi_swap(shorter, real->bounds);
    mpfi_clear(shorter);
    real->precision = LEAST_PRECISION;
}

/* Works out one operation, whose operands are ready. */
static ExactStatus update_bounds(Real *real, long precision) {
    mpfi_t bounds;
    mpfi_init2(bounds, precision);
    ExactStatus status = EXACT_OK;
    if (real->operation == REAL_RATIONAL)
        mpfi_set_q(bounds, real->rational);
    else
        status = enclose(real->operation, bounds, real_bounds(real->operands[0]),
                         real_bounds(real->operands[1]));
    if (status == EXACT_OK)
        mpfi_swap(bounds, real->bounds);
    mpfi_clear(bounds);
    /* Bounds that were found before, with still more bits, remain true. */
    if (status != EXACT_OK && real->precision == 0)
        return status;
    real->precision = precision;
    shorten_if_unshared(real->operands[0]);
    shorten_if_unshared(real->operands[1]);
    return EXACT_OK;
}

static Real *operand_below(const Real *real, long precision) {
    for (size_t i = 0; i < COUNT_OF(real->operands); i++)
        if (real->operands[i] && real->operands[i]->precision < precision)
            return real->operands[i];
    return NULL;
}

static ExactStatus refine(Real *real, long precision, const Effort *effort) {
    LIST(Real *) waiting = {0};
    ExactStatus status = EXACT_OK;
    if (real->precision < precision)
        LIST_PUSH(waiting, real);
    while (waiting.count > 0 && status == EXACT_OK) {
        Real *operand = operand_below(waiting.items[waiting.count - 1], precision);
        if (operand)
            LIST_PUSH(waiting, operand);
        else if (effort->interrupted && *effort->interrupted)
            status = EXACT_INTERRUPTED;
        else
            status = update_bounds(waiting.items[--waiting.count], precision);
    }
    free(waiting.items);
    return status;
}

static long bits_for(long digits) {
    return (long)ceil((double)digits * M_LN10 / M_LN2);
}

/* Those before the point are judged by the bound nearer to zero: the other may be far too large. */
static long bits_needed(const Real *real, Question question) {
    long bits = bits_for(question.digits);
    if (question.after_point && real->precision > 0 && !mpfi_has_zero(real->bounds))
        bits += magnitude_bits(mpfr_sgn(&real->bounds->left) > 0 ? &real->bounds->left
                                                                 : &real->bounds->right);
    return bits > LEAST_PRECISION - FIRST_SPARE_BITS ? bits : LEAST_PRECISION - FIRST_SPARE_BITS;
}

ExactStatus real_settle(Real *real, Question question, const Effort *effort) {
    bool is_capped = real->has_gamma && effort->spare_digits > GAMMA_SPARE_DIGIT_LIMIT;
    long budget = bits_for(is_capped ? GAMMA_SPARE_DIGIT_LIMIT : effort->spare_digits);
    for (long spare = FIRST_SPARE_BITS;; spare = 4 * spare < budget ? 4 * spare : budget) {
        long needed = bits_needed(real, question);
        if (needed > bits_for(effort->digit_limit) + FIRST_SPARE_BITS)
            return EXACT_TOO_LARGE;
        ExactStatus status = refine(real, needed + spare, effort);
        if (status == EXACT_OK && question.ask)
            status = question.ask(real->bounds, question.answer);
        if (status != EXACT_UNSETTLED || spare == budget)
            return status;
    }
}

ExactStatus real_prove(Real *real, const Effort *effort) {
    return real_settle(real, (Question){0}, effort);
}

/* Rounds a bound to half of the decimal places that the bounds agree in. */
static void nearest_decimal(mpq_t decimal, mpfr_srcptr bound, long known_bits) {
    mpfr_t scaled;
    mpfr_init2(scaled, mpfr_get_prec(bound));
    mpz_ui_pow_ui(mpq_denref(decimal), 10, (unsigned long)(known_bits / 7));
    mpfr_mul_z(scaled, bound, mpq_denref(decimal), MPFR_RNDN);
    mpfr_get_z(mpq_numref(decimal), scaled, MPFR_RNDN);
    mpq_canonicalize(decimal);
    mpfr_clear(scaled);
}

bool real_is_decimal(const Real *real, mpq_t decimal, const Effort *effort) {
    if (real->precision == 0 || magnitude_bits(&real->bounds->right) > real->precision ||
        magnitude_bits(&real->bounds->left) > real->precision)
        return false;
    MPFR_DECL_INIT(width, 16);
    mpfr_sub(width, &real->bounds->right, &real->bounds->left, MPFR_RNDU);
    long known_bits =
        -magnitude_bits(width) < real->precision ? -magnitude_bits(width) : real->precision;
    if (known_bits < LEAST_PRECISION)
        return false;
    nearest_decimal(decimal, &real->bounds->left, known_bits);
    if (mpfr_cmp_q(&real->bounds->left, decimal) > 0 ||
        mpfr_cmp_q(&real->bounds->right, decimal) < 0)
        return false;
    Separation gap = separation_of(REAL_SUB, real->separation, separation_of_rational(decimal), 0);
    if (separation_bits(gap) < (double)known_bits)
        return true;
    if (effort->guessed)
        *effort->guessed = true;
    return effort->guessed != NULL;
}
