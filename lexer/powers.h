/* Powers of ten to 128 bits, for reading and printing doubles without big-number arithmetic. */
#pragma once

#include <stdint.h>

enum { SMALLEST_POWER = -326, LARGEST_POWER = 326, LARGEST_EXACT_POWER = 55 };

typedef struct {
    uint64_t high, low;
} Wide;

/* The leading 128 bits of each power, cut off, not rounded. Written by lexer/generate/powers.c. */
extern const Wide powers_of_ten[LARGEST_POWER - SMALLEST_POWER + 1];

static inline Wide power_of_ten(int exponent) {
    return powers_of_ten[exponent - SMALLEST_POWER];
}

/* floor(log2(10^exponent)): the place of a power's leading bit. */
static inline int power_of_ten_magnitude(int exponent) {
    return exponent * 1741647 >> 19;
}

static inline Wide multiply_wide(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    __uint128_t product = (__uint128_t)a * b;
    return (Wide){(uint64_t)(product >> 64), (uint64_t)product};
#else
    uint64_t cross = (a >> 32) * (uint32_t)b + ((uint64_t)(uint32_t)a * (uint32_t)b >> 32);
    uint64_t other = (b >> 32) * (uint32_t)a + (uint32_t)cross;
    return (Wide){(a >> 32) * (b >> 32) + (cross >> 32) + (other >> 32), a * b};
#endif
}

/* The leading 128 of the 192 bits of a product. */
static inline Wide multiply_leading(Wide a, uint64_t b) {
    Wide product = multiply_wide(a.high, b);
    uint64_t carry = multiply_wide(a.low, b).high;
    product.low += carry;
    product.high += product.low < carry;
    return product;
}
