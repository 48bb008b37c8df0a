/* Reading numbers, against libc. */
#include <math.h>
#include <stdlib.h>

#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "lexer/number.h"
#include "tests/support/test.h"

static void check_like_libc(const char *text) {
    double value = read_number(text, strlen(text)), expected = strtod(text, NULL);
    CHECK(value == expected, "%.60s is %a, not %a", text, value, expected);
}

TEST(known_hard_cases) {
    const char *cases[] = {"0",
                           "0.0e99999999999999999999",
                           "007",
                           "9007199254740993",
                           "9007199254740993.0000001",
                           "9007199254740995",
                           "1e23",
                           "8.41e21",
                           "2.2250738585072011e-308",
                           "2.2250738585072012e-308",
                           "2.2250738585072014e-308",
                           "4.9e-324",
                           "2.4703282292062327e-324",
                           "2.4703282292062328e-324",
                           "1.7976931348623157e308",
                           "1.7976931348623158e308",
                           "1.7976931348623159e308",
                           "1e309",
                           "1e-400",
                           "1e99999999999999999999",
                           "1e-99999999999999999999",
                           "7.3177701707893310e15",
                           "1.00000000000000011102230246251565404236316680908203125",
                           "18446744073709551615",
                           "1.00000000000000011102230246251565404236316680908203126",
                           "9999999999999999999",
                           "0x1FFFFFFFFFFFFF",
                           "0x20000000000001",
                           "0x20000000000003",
                           "0x2000000000000100000001",
                           "0x2000000000000100000000",
                           "0XabcDEF"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_like_libc(cases[i]);
}

TEST(underscores_and_binary) {
    CHECK(read_number("1_000.2_5", 9) == 1000.25, "decimal");
    CHECK(read_number("0xF_F", 5) == 255, "hexadecimal");
    CHECK(read_number("0O7_55", 6) == 493, "octal");
    CHECK(read_number("0o4000000000000000020000001", 27) == 0x1.0000000000001p74, "long octal");
    CHECK(read_number("0b1_01", 6) == 5, "binary");
    char *tie_broken = format_string("0b1%052d1%040d1", 0, 0);
    CHECK(read_number(tie_broken, strlen(tie_broken)) == 0x1.0000000000001p94, "long binary");
    free(tie_broken);
}

TEST(a_digit_far_down_breaks_a_tie) {
    for (int last = 0; last < 2; last++) {
        char *text = format_string("9007199254740993.%05000d", last);
        CHECK(read_number(text, strlen(text)) == 9007199254740992.0 + 2 * last, "last %d", last);
        free(text);
    }
}

TEST(short_numbers_with_the_point_anywhere) {
    Random random = {1};
    for (size_t i = 0; i < sample_count(1000000); i++) {
        char text[2 * SHORT_NUMBER] = "999999999999";
        int length = random_between(&random, 1, SHORT_NUMBER);
        for (int at = 0; at < length; at++)
            text[at] = (char)random_between(&random, '0', '9');
        if (length > 1 && random_chance(&random, 70))
            text[random_between(&random, 0, length - 1)] = '.';
        double value = read_short_number(text, (size_t)length);
        text[length] = '\0';
        CHECK(value == strtod(text, NULL), "%s is %a", text, value);
    }
}

TEST(random_decimals_of_every_length_and_magnitude) {
    Random random = {2};
    for (size_t i = 0; i < sample_count(1000000); i++) {
        char text[64];
        unsigned long long digits = random_bits(&random) >> random_between(&random, 0, 63);
        snprintf(text, sizeof text, "%llue%d", digits, random_between(&random, -345, 310));
        check_like_libc(text);
    }
}

TEST(midpoints_between_doubles) {
    Random random = {3};
    for (size_t i = 0; i < sample_count(200000); i++) {
        /* Around 2^53 a midpoint has few enough digits for the fast path to meet it exactly. */
        unsigned long long odd = (random_bits(&random) >> 10 | 1ULL << 53) | 1;
        char text[64];
        int tenths = random_between(&random, 0, 1);
        snprintf(text, sizeof text, "%llue-%d",
                 (odd << random_between(&random, 0, 6)) * (tenths ? 5 : 1), tenths);
        check_like_libc(text);
    }
}
