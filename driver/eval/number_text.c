#include "driver/eval/number_text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/eval/shortest.h"
#include "lexer/word.h"

/* From 1e-6 up to 1e21 no exponent is written. */
enum { LOWEST_PLAIN_POINT = -5, HIGHEST_PLAIN_POINT = 21, SHORTEST_ROOM = 17 };

static char *put(char *out, const char *text, size_t count) {
    memcpy(out, text, count);
    return out + count;
}

static char *put_zeros(char *out, size_t count) {
    memset(out, '0', count);
    return out + count;
}

static char *put_with_point(char *out, const char *digits, size_t count, size_t point) {
    out = put(out, digits, point);
    if (count == point)
        return out;
    *out++ = '.';
    return put(out, digits + point, count - point);
}

static char *put_exponent(char *out, long exponent) {
    char reversed[24];
    size_t count = 0;
    out = put(out, exponent < 0 ? "e-" : "e+", 2);
    for (long rest = labs(exponent); rest > 0; rest /= 10)
        reversed[count++] = (char)('0' + rest % 10);
    while (count > 0)
        *out++ = reversed[--count];
    return out;
}

size_t lay_out_digits(bool negative, const char *digits, size_t count, long point, char *text) {
    while (digits[count - 1] == '0')
        count--;
    *text = '-';
    char *out = text + negative;
    if (point < LOWEST_PLAIN_POINT || point > HIGHEST_PLAIN_POINT)
        out = put_exponent(put_with_point(out, digits, count, 1), point - 1);
    else if (point <= 0)
        out = put(put_zeros(put(out, "0.", 2), (size_t)-point), digits, count);
    else if ((size_t)point > count)
        out = put_zeros(put(out, digits, count), (size_t)point - count);
    else
        out = put_with_point(out, digits, count, (size_t)point);
    *out = '\0';
    return (size_t)(out - text);
}

/* Splits a number below 10^8 in halves three times over, all the parts at once in one word. Each
 * byte of the result is a digit from 0 to 9. */
static inline uint64_t eight_digits(uint32_t number) {
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    uint64_t pairs = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000F;
    return tens | (pairs - tens * 10) << 8;
}

static void put_eight_digits(char *out, uint64_t number) {
    store_word(out, eight_digits((uint32_t)number) | EACH_BYTE('0'));
}

static size_t format_any_decimal(bool negative, ShortestDecimal decimal, char *text) {
    char digits[SHORTEST_ROOM];
    digits[0] = (char)('0' + decimal.digits / 10000000000000000);
    put_eight_digits(digits + 1, decimal.digits / 100000000 % 100000000);
    put_eight_digits(digits + 9, decimal.digits % 100000000);
    size_t zeros = 0;
    while (digits[zeros] == '0')
        zeros++;
    size_t count = SHORTEST_ROOM - zeros;
    return lay_out_digits(negative, digits + zeros, count, (long)count + decimal.exponent, text);
}

static size_t zero_bytes_at_end(uint64_t word) {
    return (size_t)__builtin_clzll(word | 1) / 8 + (word == 0);
}

/* The same for a number from 1e-5 to 1e15, which has 16 or 17 digits, 1 to 21 of them after the
 * point. How many are zeros is unpredictable, so this has no loops, and copies more than it needs.
 *
 *     digits    0000000 1 25000000 00000000     with the exponent -15
 *     text              12.5
 */
static size_t format_usual_decimal(bool negative, ShortestDecimal decimal, char *text) {
    enum { WIDTH = 24 };
    char digits[2 * WIDTH] = "0000000";
    uint64_t top = decimal.digits / 10000000000000000;
    uint64_t high = eight_digits((uint32_t)(decimal.digits / 100000000 - top * 100000000));
    uint64_t low = eight_digits((uint32_t)(decimal.digits % 100000000));
    digits[7] = (char)('0' + top);
    store_word(digits + 8, high | EACH_BYTE('0'));
    store_word(digits + 16, low | EACH_BYTE('0'));

    size_t first = 7 + (top == 0), point = WIDTH - (size_t)-decimal.exponent;
    size_t end = WIDTH - zero_bytes_at_end(low) - select_word(low == 0, zero_bytes_at_end(high), 0);
    first = first < point ? first : point - 1;
    *text = '-';
    memcpy(text + negative, digits + first, WIDTH);
    size_t length = negative + point - first;
    text[length] = '.';
    memcpy(text + length + 1, digits + point, WIDTH);
    length += select_word(end > point, 1 + end - point, 0);
    text[length] = '\0';
    return length;
}

static size_t format_shortest(double value, char *text) {
    ShortestDecimal decimal = shortest_decimal(fabs(value));
    return fabs(value) >= 1e-5 && fabs(value) < 1e15
               ? format_usual_decimal(value < 0, decimal, text)
               : format_any_decimal(value < 0, decimal, text);
}

static size_t format_rounded(double value, int precision, char *text) {
    char printed[NUMBER_TEXT_SIZE];
    snprintf(printed, sizeof printed, "%.*e", precision - 1, fabs(value));
    /* Only the digits are kept, so the locale's decimal point does not matter. */
    const char *exponent = strrchr(printed, 'e');
    size_t count = 1;
    for (const char *at = printed + 1; at < exponent; at++)
        if (*at >= '0' && *at <= '9')
            printed[count++] = *at;
    return lay_out_digits(value < 0, printed, count, strtol(exponent + 1, NULL, 10) + 1, text);
}

/* 2^63 is 9223372036854775808. Its shortest digits, padded, would say 9223372036854776000.
 * The double is split at 10^8; it has too many digits for one integer, but fmod is exact. */
static size_t format_large_whole(double value, char *text) {
    char digits[24];
    double low = fmod(fabs(value), 1e8);
    uint64_t high = (uint64_t)round((fabs(value) - low) / 1e8);
    put_eight_digits(digits, high / 100000000);
    put_eight_digits(digits + 8, high % 100000000);
    put_eight_digits(digits + 16, (uint64_t)low);
    size_t zeros = 0;
    while (digits[zeros] == '0')
        zeros++;
    size_t count = sizeof digits - zeros;
    return lay_out_digits(value < 0, digits + zeros, count, (long)count, text);
}

size_t format_number(double value, int precision, char text[NUMBER_TEXT_SIZE]) {
    if (fabs(value) > 0x1p53 && fabs(value) < PLAIN_NUMBER_LIMIT && precision == SHORTEST)
        return format_large_whole(value, text);
    if (isfinite(value) && value != 0)
        return precision == SHORTEST ? format_shortest(value, text)
                                     : format_rounded(value, precision, text);
    const char *word = isnan(value) ? "nan" : value == 0 ? "0" : value < 0 ? "-inf" : "inf";
    return (size_t)(stpcpy(text, word) - text);
}
