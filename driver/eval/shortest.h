/* The shortest decimal that reads back as a given double. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* digits × 10^exponent. There are at most 17 digits, and they may end in zeros. */
typedef struct {
    uint64_t digits;
    int exponent;
} ShortestDecimal;

/* `value` is finite and above zero. Of equally short decimals, the nearest is chosen. */
ShortestDecimal shortest_decimal(double value);

/* Whether a finite double reads back from 15 digits, which a rounded result seldom does. */
static inline bool is_short_decimal(double value) {
    uint64_t digits = value == 0 ? 0 : shortest_decimal(value < 0 ? -value : value).digits;
    while (digits >= 1000000000000000 && digits % 10 == 0)
        digits /= 10;
    return digits < 1000000000000000;
}
