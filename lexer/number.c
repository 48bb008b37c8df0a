#include "lexer/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "lexer/lookalikes.h"
#include "lexer/powers.h"

enum {
    DIGITS_IN_A_WORD = 19,
    /* No double, nor any midpoint between two, has more significant digits than this. */
    DIGITS_THAT_MATTER = 770,
    /* Beyond anything that a line's worth of digits could bring back into range. */
    HUGE_EXPONENT = 100000000,
};

/* digits × 10^exponent, without leading zeros. */
typedef struct {
    char digits[DIGITS_THAT_MATTER + 16];
    int count;
    int exponent;
} Decimal;

static int read_exponent(const char *text, const char *end) {
    int sign = *text == '-' ? -1 : 1;
    int magnitude = 0;
    for (text += *text == '-' || *text == '+'; text < end && magnitude < HUGE_EXPONENT; text++)
        magnitude = magnitude * 10 + (*text - '0');
    return sign * magnitude;
}

static void read_decimal(Decimal *decimal, const char *text, const char *end) {
    int count = 0, exponent = 0;
    bool after_point = false;
    for (; text < end && *text != 'e' && *text != 'E'; text++) {
        after_point |= *text == '.';
        if (*text == '.' || *text == '_')
            continue;
        exponent -= after_point;
        if (count == DIGITS_THAT_MATTER) {
            /* A dropped digit can only break a tie, and the last kept one remembers that. */
            exponent++;
            if (*text != '0')
                decimal->digits[count - 1] = '1';
        } else if (count > 0 || *text != '0') {
            decimal->digits[count++] = *text;
        }
    }
    decimal->count = count;
    decimal->exponent = exponent + (text < end ? read_exponent(text + 1, end) : 0);
}

/* Eisel and Lemire's method: multiply by the power of ten to 128 bits and round that. Gives up
 * near a tie, where the bits cut off could matter, and outside the normal doubles. */
static bool scale_quickly(uint64_t digits, int exponent, double *result) {
    if (exponent < SMALLEST_POWER || exponent > LARGEST_POWER)
        return false;
    int zeros = __builtin_clzll(digits);
    Wide product = multiply_leading(power_of_ten(exponent), digits << zeros);
    int spare_bits = 10 + (int)(product.high >> 63);
    uint64_t half = (uint64_t)1 << (spare_bits - 1);
    uint64_t rest = product.high & (2 * half - 1);
    if ((rest == half && product.low == 0) || (rest == half - 1 && product.low >= UINT64_MAX - 1))
        return false;

    int biased = power_of_ten_magnitude(exponent) + spare_bits + 53 - zeros + 1023;
    if (biased < 1 || biased > 2046)
        return false;
    /* The significand's leading one, and any carry from rounding, add into the exponent field. */
    uint64_t bits = ((uint64_t)(biased - 1) << 52) + (product.high >> spare_bits) + (rest >= half);
    memcpy(result, &bits, sizeof bits);
    return true;
}

static double decimal_value(const char *text, size_t length) {
    Decimal decimal;
    read_decimal(&decimal, text, text + length);
    if (decimal.count == 0)
        return 0;
    if (decimal.count <= DIGITS_IN_A_WORD) {
        uint64_t digits = 0;
        double result;
        for (int i = 0; i < decimal.count; i++)
            digits = digits * 10 + (uint64_t)(decimal.digits[i] - '0');
        if (scale_quickly(digits, decimal.exponent, &result))
            return result;
    }
    /* With no decimal point in its input, the locale cannot affect strtod. */
    snprintf(decimal.digits + decimal.count, sizeof decimal.digits - (size_t)decimal.count, "e%d",
             decimal.exponent);
    return strtod(decimal.digits, NULL);
}

static double binary_value(const char *text, size_t length, int bits_per_digit) {
    uint64_t leading = 0;
    int dropped_bits = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '_')
            continue;
        uint64_t digit = (uint64_t)(text[i] <= '9' ? text[i] - '0' : (text[i] | 0x20) - 'a' + 10);
        if (leading >> 60 == 0) {
            leading = leading << bits_per_digit | digit;
        } else {
            leading |= digit != 0;
            dropped_bits += bits_per_digit;
        }
    }
    return ldexp((double)leading, dropped_bits);
}

static double superscript_value(const unsigned char *text, size_t length) {
    bool negative = text[0] == FOLDED_SUPERSCRIPT_MINUS;
    double value = 0;
    for (size_t i = negative; i < length; i++)
        value = value * 10 + (text[i] - FOLDED_SUPERSCRIPT_0);
    return negative ? -value : value;
}

double read_number(const char *text, size_t length) {
    if ((unsigned char)text[0] >= FOLDED_SUPERSCRIPT_0)
        return superscript_value((const unsigned char *)text, length);
    if (length > 2 && (text[1] | 0x20) == 'x')
        return binary_value(text + 2, length - 2, 4);
    if (length > 2 && (text[1] | 0x20) == 'o')
        return binary_value(text + 2, length - 2, 3);
    if (length > 2 && (text[1] | 0x20) == 'b')
        return binary_value(text + 2, length - 2, 1);
    return decimal_value(text, length);
}
