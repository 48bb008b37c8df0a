/* Printing numbers, against libc. */
#include "driver/eval/number_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/eval/shortest.h"
#include "lexer/base/random.h"
#include "tests/support/test.h"

static const char *shown(double value, int precision) {
    static char text[NUMBER_TEXT_SIZE];
    size_t length = format_number(value, precision, text);
    CHECK_NUMBER(length, strlen(text));
    return text;
}

static bool reads_back(unsigned long long digits, int exponent, double value) {
    char text[48];
    snprintf(text, sizeof text, "%llue%d", digits, exponent);
    return strtod(text, NULL) == value;
}

static void check_shortest(double value) {
    ShortestDecimal decimal = shortest_decimal(value);
    int count = 0;
    for (; decimal.digits % 10 == 0; decimal.exponent++)
        decimal.digits /= 10;
    for (uint64_t rest = decimal.digits; rest > 0; rest /= 10)
        count++;
    char text[NUMBER_TEXT_SIZE], nearest[NUMBER_TEXT_SIZE];
    format_number(value, SHORTEST, text);
    format_number(value, count, nearest);
    CHECK(strtod(text, NULL) == value, "%a printed as %s", value, text);
    char shortest[NUMBER_TEXT_SIZE], digits[24];
    snprintf(digits, sizeof digits, "%llu", (unsigned long long)decimal.digits);
    lay_out_digits(false, digits, (size_t)count, count + decimal.exponent, shortest);
    CHECK(strcmp(shortest, nearest) == 0 || strtod(nearest, NULL) != value, "%s is nearer than %s",
          nearest, shortest);
    if (value > 0x1p53 && value < 1e21)
        format_number(value, 21, shortest);
    CHECK(strcmp(text, shortest) == 0, "%s printed as %s", shortest, text);
    CHECK(count == 1 || !(reads_back(decimal.digits / 10, decimal.exponent + 1, value) ||
                          reads_back(decimal.digits / 10 + 1, decimal.exponent + 1, value)),
          "%s could be shorter", text);
}

TEST(layout_is_that_of_javascript) {
    CHECK_TEXT(shown(7, SHORTEST), "7");
    CHECK_TEXT(shown(-1200, SHORTEST), "-1200");
    CHECK_TEXT(shown(0.1 + 0.2, SHORTEST), "0.30000000000000004");
    CHECK_TEXT(shown(123456789012345680000.0, SHORTEST), "123456789012345683968");
    CHECK_TEXT(shown(1e21, SHORTEST), "1e+21");
    CHECK_TEXT(shown(0.000001, SHORTEST), "0.000001");
    CHECK_TEXT(shown(-1.5e-7, SHORTEST), "-1.5e-7");
    CHECK_TEXT(shown(-0.0, SHORTEST), "0");
    CHECK_TEXT(shown(-INFINITY, SHORTEST), "-inf");
    CHECK_TEXT(shown(-NAN, 3), "nan");
}

TEST(known_hard_cases) {
    CHECK_TEXT(shown(5e-324, SHORTEST), "5e-324");
    CHECK_TEXT(shown(1e-323, SHORTEST), "1e-323");
    CHECK_TEXT(shown(1e23, SHORTEST), "1e+23");
    CHECK_TEXT(shown(0x1p-1022, SHORTEST), "2.2250738585072014e-308");
    CHECK_TEXT(shown(0x1.fffffffffffffp1023, SHORTEST), "1.7976931348623157e+308");
    CHECK_TEXT(shown(0x1p-44, SHORTEST), "5.684341886080802e-14");
    CHECK_TEXT(shown(0x1p53, SHORTEST), "9007199254740992");
}

TEST(a_whole_number_is_not_padded_with_zeros) {
    CHECK_TEXT(shown(0x1p63, SHORTEST), "9223372036854775808");
    CHECK_TEXT(shown(-0x1p64, SHORTEST), "-18446744073709551616");
    CHECK_TEXT(shown(nextafter(1e21, 0), SHORTEST), "999999999999999868928");
}

TEST(digits_are_significant_digits) {
    CHECK_TEXT(shown(M_PI, 4), "3.142");
    CHECK_TEXT(shown(123456, 2), "120000");
    CHECK_TEXT(shown(9.99, 2), "10");
    CHECK_TEXT(shown(0.5, 10), "0.5");
    CHECK_TEXT(shown(0.1, 20), "0.10000000000000000555");
    CHECK_NUMBER(strlen(shown(-5e-324, MOST_DIGITS)), strlen("-.e-324") + 751);
}

TEST(powers_of_two_their_neighbours_and_the_smallest_subnormals) {
    for (int exponent = -1073; exponent < 1024; exponent++) {
        check_shortest(ldexp(1, exponent));
        check_shortest(nextafter(ldexp(1, exponent), 0));
        check_shortest(nextafter(ldexp(1, exponent), INFINITY));
    }
    for (int units = 1; units < 3000; units++)
        check_shortest(units * 0x1p-1074);
}

TEST(random_doubles_and_random_short_decimals) {
    Random random = {4};
    for (size_t i = 0; i < sample_count(1000000); i++) {
        uint64_t bits = random_bits(&random) >> 1;
        double value;
        memcpy(&value, &bits, sizeof value);
        if (isfinite(value) && value > 0)
            check_shortest(value);
        check_shortest((double)((bits >> random_between(&random, 0, 60)) + 1) /
                       pow(10, random_between(&random, 0, 22)));
    }
}
