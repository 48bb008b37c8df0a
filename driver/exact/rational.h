/* Arithmetic on GMP rationals. GMP cannot recover from running out of memory, so whatever could
 * pass the size limit by much is estimated, and refused, before it is computed. */
#pragma once

#include <gmp.h>

#include "driver/eval/builtins.h"
#include "driver/exact/status.h"

ExactStatus rational_literal(mpq_t result, const Tokens *tokens, size_t token);
/* The decimal that a finite double prints as: 1/10 for 0.1, and a whole number as it is. */
void rational_from_double(mpq_t result, double value);
/* The shortest decimal that reads back as it, whole or not. */
void rational_from_shortest(mpq_t result, double value);
/* The simplest fraction that agrees with a number to 14 digits, by continued fractions. The number
 * is not negative. */
void rational_near(mpq_t result, double ratio);

/* Each of these leaves its result in the first operand, which is spoilt if there is none. */
ExactStatus rational_binary(TokenKind kind, mpq_t a, const mpq_t b); /* + - * / % ^ */
/* In functions.c. `b` is NULL for a call with one argument. */
ExactStatus rational_call(const Builtin *builtin, mpq_t a, const mpq_t b);

/* Such as mpz_fdiv_q. */
typedef void RoundedDivision(mpz_ptr quotient, mpz_srcptr dividend, mpz_srcptr divisor);
/* Halves go away from zero. The divisor is positive. */
RoundedDivision divide_to_nearest;

typedef struct {
    RoundedDivision *divide;
    long places; /* after the point, or before it if negative; within EXACT_DIGIT_LIMIT */
} Rounding;

void rational_round_to(mpq_t a, Rounding rounding);
ExactStatus rational_remainder(mpq_t a, const mpq_t b, RoundedDivision *divide);
ExactStatus rational_root(mpq_t a, unsigned long degree);

ExactStatus rational_check_size(const mpq_t a);
bool rational_is_whole(const mpq_t a);
/* log10 of the larger of numerator and denominator; and its number of digits, or one more. */
double rational_height(const mpq_t a);
size_t rational_digits(const mpq_t a);
