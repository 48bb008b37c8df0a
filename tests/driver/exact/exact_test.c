#include "tests/support/shell.h"
#include "tests/support/test.h"

/* Values, or the kinds of errors, on one line. */
static const char *exact(const char *options, const char *line) {
    return shell("exprlab --exact --format json %s %s | cut -d '\"' -f 6,8 | "
                 "sed 's/kind\"//' | paste -s -d ' ' | tr -d '\\n'",
                 options, quoted(line))
        .out;
}

TEST(literals_are_read_without_rounding) {
    CHECK_TEXT(exact("", "1e-20; 1_0.50e1; .5+5.; 0xFFFFFFFFFFFFFFFFF; 0b11; 010; 0e99999999999"),
               "0.00000000000000000001 105 5.5 295147905179352825855 3 10 0");
    CHECK_TEXT(exact("", "1e400/1e399; 2⁻³; 9007199254740993"), "10 0.125 9007199254740993");
}

TEST(only_a_terminating_decimal_prints_as_one) {
    CHECK_TEXT(exact("", "-1/8; 1/30; -22/7; 1001/8; 1/3*3"), "-0.125 1/30 -22/7 125.125 1");
}

TEST(digits_round_the_exact_value) {
    CHECK_TEXT(exact("--digits 30", "1/3; 2^200"),
               "0.333333333333333333333333333333 1.60693804425899027554196209234e+60");
    CHECK_TEXT(exact("--digits 2", "0.995; -0.125; 0.135; 0; 12345; 1/3e9"),
               "1 -0.12 0.14 0 12000 3.3e-10");
}

TEST(operators) {
    CHECK_TEXT(exact("", "0.1+0.2 == 0.3; 1/3 < 0.3; !0; -7.5 % 2; 2^-2; 0^0; (-1)^(10^30+1)"),
               "1 0 1 -1.5 0.25 1 -1");
    CHECK_TEXT(exact("", "0 && 1/0; 1/2 || pi; 0 ? pi : 1/3; 1/0; 0^-1; 1 % 0"),
               "0 1 1/3 math math math");
}

TEST(a_function_has_a_value_wherever_it_is_rational) {
    CHECK_TEXT(exact("", "sqrt(9/4); cbrt(-27); 8^(2/3); hypot(0.3, 0.4); pow(4, 0.5)"),
               "1.5 -3 4 0.5 2");
    CHECK_TEXT(exact("", "log10(0.001); log2(2^300); log(8, 4); log(4/9, 3/2); log(1, 7); ln(1)"),
               "-3 300 1.5 -2 0 0");
    CHECK_TEXT(exact("", "sin(0); cos(0); exp(0); acos(1); atan2(0, 1)"), "0 1 1 0 0");
    CHECK_TEXT(exact("", "round(-5/2); round(7/3); floor(-1/3); ceil(1/3); trunc(-5/3); abs(-1/3)"),
               "-3 2 -1 1 -1 1/3");
    CHECK_TEXT(exact("", "mod(-7, 3); gcd(2^70, 6^9); min(1/2, 1/3, 1); max(1/2, 1/3)"),
               "2 512 1/3 0.5");
}

TEST(whole_number_functions_take_any_size) {
    CHECK_TEXT(exact("--base 16", "bitand(2^70-1, -256); bitor(2^64, 1); bitxor(-1, 2^64); "
                                  "bitnot(2^64); shl(3, 68); shr(2^70+1, 68); shr(-1, 10^30)"),
               "0x3fffffffffffffff00 0x10000000000000001 -0x10000000000000001 "
               "-0x10000000000000001 0x300000000000000000 0x4 -0x1");
    CHECK_TEXT(exact("", "ncr(100, 50); npr(25, 20); ncr(10^30, 10^30-1); ncr(2, 3); npr(2, 3); "
                         "lcm(2^64, 6); gamma(22)"),
               "100891344545564193334812497256 129260083694424883200000 "
               "1000000000000000000000000000000 0 0 55340232221128654848 51090942171709440000");
    CHECK_TEXT(exact("", "shl(1, 10^9); ncr(10^9, 5*10^8); npr(10^9, 10^8); round(1/3, 10^9)"),
               "limit limit limit limit");
    CHECK_TEXT(exact("", "bitand(1/2, 1); bitnot(1/2); shl(1, -1); ncr(-1, 1); gamma(0)"),
               "math math math math math");
}

TEST(everyday_functions_on_rationals) {
    CHECK_TEXT(
        exact("", "round(2.675, 2); round(-1250, -2); round(2/3, 3); div(-7, 2); sign(-1/3)"),
        "2.68 -1300 0.667 -4 -1");
    CHECK_TEXT(exact("", "sum(1/2, 1/3); avg(1, 0, 0); clamp(1/3, 0, 1/4); if(0, 1/0, 1/3)"),
               "5/6 1/3 0.25 1/3");
    CHECK_TEXT(exact("", "sind(30); cosd(360*10^30 + 120); tand(-45); asind(1/2); acosd(-1); "
                         "atand(1); tand(90); sind(45); clamp(1, 2, 0)"),
               "0.5 -0.5 -1 30 180 45 math math math");
}

TEST(running_out_of_memory_leaves_whole_lines) {
    SKIP_IF(UNDER_SANITIZER, "a sanitizer cannot run under a cap on memory");
    /* Memory runs out before the power is computed, or while its digits are. */
    for (int megabytes = 16; megabytes <= 40; megabytes += 8) {
        ShellRun run =
            shell("ulimit -v %d; exprlab --exact --format json 1 2^30000000", megabytes * 1024);
        CHECK_NUMBER(run.status, 2);
        CHECK_TEXT(run.out, "{\"line\": 1, \"value\": \"1\"}\n");
        CHECK_CONTAINS(run.err, "out of memory");
    }
}

TEST(nothing_is_rounded) {
    CHECK_TEXT(exact("", "sqrt(2); pi; 2^0.5; (-4)^0.5; log10(2); log(2^60+1, 2); ln(0); exp(1)"),
               "math math math math math math math math");
    CHECK_TEXT(exact("", "fact(1/2); gcd(1/2, 1); atan2(1, 1); log(2, 1); (-1)^0.5; acos(0)"),
               "math math math math math math");
}

TEST(names_and_functions_hold_rationals) {
    CHECK_TEXT(exact("-D x=1/3", "x; ans*3; h(n) = n ? 1/n + h(n-1) : 0; h(4); y; h(1, 2); 1 = 2"),
               "1/3 1 25/12 name arity syntax");
    CHECK_TEXT(exact("", "f(n) = f(n+1); f(1); g(x) = 1/x; g(0)"), "limit math");
}

TEST(what_would_pass_the_limit_is_refused_at_once) {
    CHECK_TEXT(exact("", "9^9^9; 0.5^1e30; fact(1e7); fact(1e30); 1e99999999999; 1e-99999999"),
               "limit limit limit limit limit limit");
}
