/* How an exact operation can end, and the limits that it works within. */
#pragma once

enum {
    EXACT_DIGIT_LIMIT = 10000000,   /* in a numerator, a denominator or a printed result */
    SPARE_DIGIT_LIMIT = 10000,      /* of working precision, beyond the digits asked for */
    GAMMA_SPARE_DIGIT_LIMIT = 1000, /* for a formula with gamma or lgamma, which are far slower */
};

#define SPARE_DIGITS_IN_WORDS "10000 spare digits (1000 with gamma)"

typedef enum {
    EXACT_OK,
    EXACT_DIVISION_BY_ZERO,
    EXACT_UNDEFINED,      /* there is no real value */
    EXACT_NOT_RATIONAL,   /* there is no rational value, and perhaps none at all */
    EXACT_NEEDS_RATIONAL, /* as gcd does, but was given a Real, which may or may not be one */
    EXACT_TOO_LARGE,
    EXACT_UNSETTLED, /* the intervals are too wide to tell */
    EXACT_INTERRUPTED,
} ExactStatus;
