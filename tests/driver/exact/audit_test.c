/* A whole number is right or carries a warning, and so do digits that a double does not have. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "lexer/base/text.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* The values on one line. Before each, [N] for a warning that gives N as the true value, and
 * [digits] or [untrusted] for the other two. */
static const char *audited(const char *options, const char *line) {
    return shell("exprlab %s -- %s 2>&1 | sed -e '/^ *[0-9]* |/d' "
                 "-e 's/.*warning: the true value\\( of .[a-z]*.\\)\\? is "
                 "\\([^,]*\\),.*--exact.*/[\\2]/' "
                 "-e 's/.*warning: .*significant digits.*--exact.*/[digits]/' "
                 "-e 's/.*warning: .*cannot be trusted.*--exact.*/[untrusted]/' | "
                 "paste -s -d ' ' | tr -d '\\n'",
                 options, quoted(line))
        .out;
}

TEST(a_wrong_whole_number_comes_with_the_true_one) {
    CHECK_TEXT(audited("", "27^28 % 29; 0xffffffff81000010-0xffffffff81000000; 6956415689*5465845"),
               "[1] 27 [16] 0 [38022689911642205] 38022689911642208");
    CHECK_TEXT(audited("", "9007199254740993; 2^53+1 == 2^53; 1e16+1-1e16; sum(2^53-1, 2, -2)"),
               "[9007199254740993] 9007199254740992 [0] 1 [1] 0 [9007199254740991] "
               "9007199254740990");
    CHECK_TEXT(audited("", "bitand(0xffffffffffffffff, 255); floor(log10(10^20-1)); (2^60+1)/1024"),
               "[255] 0 [19] 20 [1125899906842624.0009765625] 1125899906842624");
    CHECK_TEXT(audited("", "floor(log10(10^15-1)); floor(log2(2^50-1)); floor(sqrt(2^52+2^27))"),
               "[14] 15 [49] 50 [67108864] 67108865");
    CHECK_TEXT(audited("", "0 ? 0.5 : 2^53+1-2^53; if(0, 0.5, 2^53+1-2^53)"), "[1] 0 [1] 0");
}

TEST(a_rounded_fraction_can_spoil_a_small_whole_number) {
    CHECK_TEXT(audited("", "floor(29/100*100); ceil(7/100*100); floor(1000^(1/3)); div(1, 1/10)"),
               "[29] 28 [7] 8 [10] 9 [10] 9");
    CHECK_TEXT(audited("", "round(1/49*49/2); 1/10 + 2/10 == 3/10; n = trunc(1/49*49); n + 1"),
               "[1] 0 [1] 0 [1] [2] 1");
    CHECK_TEXT(audited("", "10^15 + 1/100; 2^52 + 1/3"),
               "[1000000000000000.01] 1000000000000000 [13510798882111489/3] 4503599627370496");
    CHECK_TEXT(audited("", "round(29/100*100); floor(0.29*100); 0.1 + 0.2 == 0.3; 10^15/8; "
                           "floor(sqrt(2)^2); 10^13 + 1 > 10^13; 1/3*3"),
               "29 [29] 28 [1] 0 125000000000000 2 1 1");
}

TEST(a_rounding_or_comparison_near_its_edge_is_audited) {
    CHECK_TEXT(
        audited("", "=ROUND(4.1*15,0); floor(sqrt(3)^2); ceil(sqrt(2)^2); round(2.3*1.15, 2)"),
        "[62] 61 [3] 2 [2] 3 [2.65] 2.64");
    CHECK_TEXT(audited("", "0.3 % 0.1; div(0.3, 0.1); sign(0.1+0.2-0.3); 1.1*3 > 3.3 ? 5.5 : 7.5"),
               "[0] 0.09999999999999998 [3] 2 [0] 1 [7.5] 5.5");
    CHECK_TEXT(audited("--decimals 2", "2.3*1.15; 2.675; 1.1*1.1"), "[2.65] 2.64 2.68 1.21");
    CHECK_TEXT(audited("--digits 3", "2.675; 0.125*9"), "[2.68] 2.67 1.12");
    /* Near an edge, but on its right side; or written so by hand. */
    CHECK_TEXT(audited("", "floor(0.1*3*10)*0.1; x = 61.49999999999999; round(x)"),
               "0.30000000000000004 61");
}

TEST(an_edge_is_noticed_through_names) {
    CHECK_TEXT(audited("", "r = round(4.1*15); r; f(a) = floor(a*100); f(0.29)"),
               "[62] 61 [29] 28");
    CHECK_TEXT(audited("", "x = 4.1*15; round(x); 1/49; floor(ans*49)"),
               "[probably 62] 61 0.02040816326530612 [probably 1] 0");
}

TEST(exact_is_named_only_where_it_gives_that_value) {
    CHECK_TEXT(shell("exprlab --exact 'floor(sqrt(3)^2)' 'round(4.1*15)'").out, "3\n62\n");
    CHECK_CONTAINS(shell("exprlab 'floor(sqrt(3)^2)*pi'").err, "use --exact with --digits N");
    CHECK_CONTAINS(shell("exprlab 'sin(pi) == 0'").err,
                   "is probably 1, but a rounding error in doubles changed it\n");
}

TEST(a_power_that_is_too_small_is_not_a_silent_zero) {
    CHECK_TEXT(
        shell("exprlab '2^-1100; pow(10, -400); x = (1/2)^1100; x' 2>&1 | grep -c 'is not 0'").out,
        "3\n");
    CHECK_TEXT(audited("", "0^5; 0.5^2000; mod(6, -3)"), "0 0 0");
}

TEST(a_warning_changes_neither_stdout_nor_the_status) {
    ShellRun run = shell("exprlab --format json '27^28 %% 29'");
    CHECK_TEXT(run.out, "{\"line\": 1, \"value\": \"27\"}\n");
    CHECK_CONTAINS(run.err, "<args>:1:1: warning: the true value is 1,");
    CHECK_NUMBER(run.status, 0);
}

TEST(the_truth_follows_names) {
    CHECK_TEXT(audited("", "x = 2^53+1; y = x - 2^53; y; y*3; y = 5; y"), "[1] 0 [3] 0 5");
    CHECK_TEXT(audited("-D x=2^64+3", "x = x*x; x % 10; f(a) = (a + x) % 4; f(1)"), "[1] 6 [2] 0");
    CHECK_TEXT(audited("", "2^100+1; ans % 10; ans + 1; 3; ans"),
               "1.2676506002282294e+30 [7] 6 [8] 7 3 3");
    CHECK_TEXT(audited("", "f(n) = n ? n*f(n-1) : 1; f(25) % 1000"), "[0] 168");
}

TEST(ans_keeps_the_truth_that_it_had_when_it_was_printed) {
    CHECK_TEXT(audited("", "k = 1; 2^100+k; k = 2; ans % 10"), "1.2676506002282294e+30 [7] 6");
    CHECK_TEXT(audited("", "f(a) = 2^100+a; f(1); f(a) = 0; ans % 10"),
               "1.2676506002282294e+30 [7] 6");
}

TEST(a_truth_that_cannot_be_found_is_still_warned_of) {
    CHECK_TEXT(audited("", "x = 2^53+1-2^53; 1/(x-1); y = (x+1)^(10^9); y"),
               "[untrusted] -1 [untrusted] 1");
    CHECK_TEXT(audited("", "f(n) = n ? f(n-1) + f(n-1) : 1; f((2^53+1-2^53) * 99)"),
               "[untrusted] 1");
}

TEST(right_and_ordinary_results_get_no_warning) {
    CHECK_TEXT(audited("", "2^63; -2^64; fact(20); 2^70 % 10; 1e20; 1.23456789e20; 6.022e23/1000"),
               "9223372036854775808 -18446744073709551616 2432902008176640000 4 "
               "100000000000000000000 123456789000000000000 602200000000000000000");
    CHECK_TEXT(audited("", "1.793e23/8.873e6; 0.1*3*1e17; 3^100; 1 + 1e-20; 1e30 > 1; 0.1*10"),
               "20207370675081712 30000000000000004 5.153775207320113e+47 1 1 1");
    CHECK_TEXT(audited("--ieee", "1/(1/0); 1/0"), "0 inf");
    CHECK_TEXT(audited("--digits 4", "2^63+1"), "9223000000000000000");
}

TEST(decimals_and_bases) {
    CHECK_TEXT(audited("--decimals 2", "19.2; 2.675; -0.005; -0.001; 1e-9; 3; 999.995; 1e23"),
               "19.20 2.68 -0.01 0.00 0.00 3.00 1000.00 100000000000000000000000.00");
    CHECK_TEXT(audited("--decimals 0", "2.5; -0.4; 2^70+1"),
               "3 0 [1180591620717411303425] 1180591620717411303424");
    CHECK_TEXT(audited("--ieee --decimals 1 --base 2", "5; 0; 0.25; -1/0"), "0b101 0b0 0.3 -inf");
    CHECK_TEXT(audited("--base 8", "493; -8"), "0o755 -0o10");
    CHECK_TEXT(audited("--base 16", "255; 2^80; 2^64-1"),
               "0xff 0x100000000000000000000 [0xffffffffffffffff] 0x10000000000000000");
    CHECK_NUMBER(shell("exprlab --digits 2 --decimals 2 1").status, 2);
    CHECK_NUMBER(shell("exprlab --base 3 1").status, 2);
    CHECK_CONTAINS(shell("exprlab --digits 10000 pi").err, "--exact");
}

TEST(digits_that_a_double_lacks_are_warned_of_once) {
    CHECK_TEXT(audited("--digits 20", "0.5; 2^60; pi; e"),
               "0.5 1152921504606846976 [digits] 3.141592653589793116 2.7182818284590450908");
    CHECK_TEXT(audited("--digits 30", "1 + 1e-20"), "[digits] 1");
    CHECK_TEXT(audited("--decimals 20", "0.1; x = 1/3; x"),
               "0.10000000000000000000 [digits] 0.33333333333333330000");
    CHECK_TEXT(audited("--digits 17", "pi"), "3.1415926535897931");
}

static void add_whole_expression(Text *text, Random *random, int depth) {
    static const char *const names[] = {"a", "b", "ans"}, *const operators[] = {"+", "-", "*"};
    static const char *const functions[] = {"f", "gcd", "bitxor", "bitand", "max", "sum", "lcm"};
    int kind = depth == 0 ? random_between(random, 0, 2) : random_between(random, 0, 9);
    if (kind == 0) {
        text_add(text, names[random_between(random, 0, 2)]);
    } else if (kind == 1) {
        text_format(text, "%llu",
                    (unsigned long long)(random_bits(random) >> random_between(random, 0, 63)));
    } else if (kind == 2) {
        text_format(text, "%d^%d", random_between(random, 2, 30), random_between(random, 0, 20));
    } else if (kind == 3) {
        text_add(text, random_chance(random, 50) ? "mod(" : "div(");
        add_whole_expression(text, random, depth - 1);
        text_format(text, ", %d)", random_between(random, 1, 100000));
    } else {
        text_format(text, "%s(", kind < 6 ? functions[random_between(random, 0, 6)] : "");
        add_whole_expression(text, random, depth - 1);
        text_add(text, kind < 6 ? ", " : operators[random_between(random, 0, 2)]);
        add_whole_expression(text, random, depth - 1);
        text_add(text, ")");
    }
}

/* Each line prints one value. The names start afresh now and then, before they can overflow. */
static const char *write_whole_script(size_t lines) {
    Random random = {5};
    Text text = {0};
    for (size_t line = 0; line < lines; line++) {
        if (line % 4 == 0) {
            text_add(&text, "f(p, q) = p < q ? p + a : q - 1; a = 3; b = 2^53 + 1; 3^40\n");
            continue;
        }
        text_format(&text, "%c = ", random_chance(&random, 50) ? 'a' : 'b');
        add_whole_expression(&text, &random, 1);
        text_add(&text, "; ");
        add_whole_expression(&text, &random, 2);
        text_add(&text, line % 2 ? "\n" : " % 1000003\n");
    }
    const char *path = scratch_file("whole.txt", text.bytes, text.length);
    free(text.bytes);
    return path;
}

/* Moves past the next line, and returns it. */
static char *next_line(char **at) {
    return strsep(at, "\n");
}

TEST(every_plain_integer_is_right_or_is_warned_of) {
    size_t lines = sample_count(10000), right = 0, warned = 0;
    const char *path = write_whole_script(lines);
    char *exact = format_string("%s", shell("exprlab --exact -f %s", path).out);
    ShellRun run = shell("exprlab -f %s 2>&1 | grep -v '^ *[0-9]* |'", path);
    char *doubles = format_string("%s", run.out), *exact_at = exact, *doubles_at = doubles;
    for (size_t line = 1; line <= lines && CHECK(exact_at && doubles_at, "too few lines"); line++) {
        const char *truth = next_line(&exact_at), *printed = next_line(&doubles_at);
        if (strstr(printed, "warning")) {
            char *claim = format_string("the true value is %s,", truth);
            CHECK_CONTAINS(printed, claim);
            CHECK(strcmp(next_line(&doubles_at), truth) != 0, "line %zu: a needless warning", line);
            free(claim);
            warned++;
        } else if (!strstr(printed, "e+")) {
            right +=
                CHECK(strcmp(printed, truth) == 0, "line %zu: %s, not %s", line, printed, truth);
        }
    }
    CHECK(right > lines / 10 && warned > lines / 10, "%zu right and %zu warned of", right, warned);
    free(exact);
    free(doubles);
}
