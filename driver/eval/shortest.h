/* The shortest decimal that reads back as a given double. */
#pragma once

#include <stdint.h>

/* digits × 10^exponent. There are at most 17 digits, and they may end in zeros. */
typedef struct {
    uint64_t digits;
    int exponent;
} ShortestDecimal;

/* `value` is finite and above zero. Of equally short decimals, the nearest is chosen. */
ShortestDecimal shortest_decimal(double value);
