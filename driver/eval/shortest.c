/* Giulietti's Schubfach method. The reals that round to a double form an interval. Scale it by the
 * power of ten that makes it between 1 and 10 wide: it then holds at least one whole number and at
 * most one multiple of ten, which is the shorter answer if it is there. */
#include "driver/eval/shortest.h"

#include <stdbool.h>
#include <string.h>

#include "lexer/powers.h"

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023 + FRACTION_BITS };

/* floor(log10(2^exponent)), or of three quarters of that power. */
static int decimal_magnitude(int exponent, bool three_quarters) {
    return (exponent * 1262611 - (three_quarters ? 524031 : 0)) >> 22;
}

static Wide power_rounded_up(int exponent) {
    Wide power = power_of_ten(exponent);
    power.low += exponent < 0 || exponent > LARGEST_EXACT_POWER;
    return power;
}

/* The whole part, made odd if there was a fraction: that keeps comparisons with even numbers exact.
 */
static uint64_t scale(Wide power, uint64_t quarters) {
    Wide product = multiply_leading(power, quarters);
    return product.high | (product.low > 1);
}

ShortestDecimal shortest_decimal(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t fraction = bits & (((uint64_t)1 << FRACTION_BITS) - 1);
    int biased = (int)(bits >> FRACTION_BITS);
    uint64_t significand = fraction | (uint64_t)(biased > 0) << FRACTION_BITS;
    int exponent = (biased > 0 ? biased : 1) - EXPONENT_BIAS;

    /* Below a power of two the doubles are twice as dense. Ties go to the even significand, so an
     * odd one does not own its interval's ends. All three are in quarters of the last digit. */
    bool lopsided = fraction == 0 && biased > 1;
    uint64_t odd = significand & 1;
    int magnitude = decimal_magnitude(exponent, lopsided);
    int shift = exponent + power_of_ten_magnitude(-magnitude) + 1;
    Wide power = power_rounded_up(-magnitude);
    uint64_t lower = scale(power, (4 * significand - 2 + lopsided) << shift) + odd;
    uint64_t exact = scale(power, 4 * significand << shift);
    uint64_t upper = scale(power, (4 * significand + 2) << shift) - odd;

    /* Which candidate fits is as good as random, so choose without branching. */
    uint64_t units = exact / 4, tens = units / 10 * 10;
    bool tens_fit = lower <= 4 * tens, next_tens_fit = 4 * (tens + 10) <= upper;
    bool units_fit = lower <= 4 * units, next_units_fit = 4 * (units + 1) <= upper;
    bool next_is_nearer = exact + (units & 1) > 4 * units + 2;
    units += next_units_fit & (next_is_nearer | !units_fit);
    tens += next_tens_fit ? 10 : 0;
    return (ShortestDecimal){tens_fit != next_tens_fit ? tens : units, magnitude};
}
