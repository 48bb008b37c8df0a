/* Arithmetic on GMP rationals. GMP cannot recover from running out of memory, so whatever could
 * pass the size limit by much is estimated, and refused, before it is computed. */
#pragma once

#include <gmp.h>

#include "driver/eval/builtins.h"

enum { EXACT_DIGIT_LIMIT = 10000000 }; /* in a numerator or a denominator */

typedef enum {
    EXACT_OK,
    EXACT_DIVISION_BY_ZERO,
    EXACT_NOT_RATIONAL, /* irrational, or not defined at all */
    EXACT_TOO_LARGE,
} ExactStatus;

/* Each leaves its result in the first operand. */
ExactStatus rational_literal(mpq_t result, const Tokens *tokens, size_t token);
ExactStatus rational_prefix(TokenKind kind, mpq_t a);
ExactStatus rational_binary(TokenKind kind, mpq_t a, const mpq_t b);
ExactStatus rational_call(const Builtin *builtin, mpq_t *arguments, size_t count);

/* For the functions that are built on the operators. */
typedef void RoundedDivision(mpz_ptr quotient, mpz_srcptr dividend, mpz_srcptr divisor);
void rational_round(mpq_t a, RoundedDivision *divide);
ExactStatus rational_remainder(mpq_t a, const mpq_t b, RoundedDivision *divide);
ExactStatus rational_root(mpq_t a, unsigned long degree);
ExactStatus rational_check_size(const mpq_t a);
bool rational_is_whole(const mpq_t a);
/* log10 of the larger of numerator and denominator. */
double rational_height(const mpq_t a);
