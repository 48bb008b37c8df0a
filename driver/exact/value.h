/* A number under --exact: a rational wherever it can be, and otherwise a Real. Each operation
 * leaves its result in its first operand. */
#pragma once

#include "driver/exact/rational.h"
#include "driver/exact/real.h"

typedef struct {
    mpq_t rational;
    Real *real; /* if set, this is the number, and it is known to exist */
} Value;

void value_init(Value *value);
void value_clear(Value *value);
void value_copy(Value *to, const Value *from);
void value_swap(Value *a, Value *b);
/* Makes it a rational, and returns that for the caller to set. */
mpq_ptr value_reset(Value *value);
/* Takes over a newly built formula, once that is shown to have a value. */
ExactStatus value_adopt(Value *value, Real *real, const Effort *effort);
/* A new reference to the number as a formula. */
Real *value_formula(const Value *value);

static inline bool value_is_whole(const Value *value) {
    return !value->real && rational_is_whole(value->rational);
}

/* Whether an attempt in rationals that ended so should be made again with a formula. Size alone is
 * a reason only at the full limit: under a lower one the caller wants to hear of it. */
static inline bool calls_for_real(ExactStatus status, const Effort *effort) {
    if (status == EXACT_TOO_LARGE)
        return effort->allows_reals && effort->digit_limit == EXACT_DIGIT_LIMIT;
    return status == EXACT_NOT_RATIONAL;
}

/* Infinite if it is too large. */
double value_to_double(const Value *value);

/* As real_is_decimal(), for a value that is a Real. The two may be one. */
bool value_as_decimal(const Value *value, Value *decimal, const Effort *effort);

/* Both give -1, 0 or 1: the sign of the value, or of a - b. */
ExactStatus value_sign(const Value *value, int *sign, const Effort *effort);
ExactStatus value_compare(const Value *a, const Value *b, int *sign, const Effort *effort);

/* As rational_round_to(). */
ExactStatus value_round(Value *value, Rounding rounding, const Effort *effort);
/* a - b * round(a / b) */
ExactStatus value_remainder(Value *a, const Value *b, RoundedDivision *divide,
                            const Effort *effort);

ExactStatus value_prefix(TokenKind kind, Value *a, const Effort *effort);
ExactStatus value_binary(TokenKind kind, Value *a, const Value *b, const Effort *effort);
/* c ? a : b, on three values in a row. */
ExactStatus value_choose(Value operands[3], const Effort *effort);

/* These two are in real_functions.c. */
ExactStatus value_constant(const Builtin *builtin, Value *result, const Effort *effort);
ExactStatus value_call(const Builtin *builtin, Value *arguments, size_t count,
                       const Effort *effort);
/* For FORM_LIST, in lists.c. */
ExactStatus value_call_on_list(const Builtin *builtin, Value *arguments, size_t count,
                               const Effort *effort);
