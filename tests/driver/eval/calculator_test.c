#include <gmp.h>
#include <math.h>
#include <stdlib.h>

#include "lexer/base/memory.h"
#include "tests/support/calculate.h"
#include "tests/support/test.h"

TEST(only_the_chosen_side_is_evaluated) {
    CHECK_TEXT(calculate("0 && 1/0; 2 || 1/0; 2 && 3; 0 || 0"), "0 1 1 0");
    CHECK_TEXT(calculate("0 && 1/0 || 5; 1 || 1/0 && 1/0; (0 && 1/0) + 2"), "1 1 2");
    CHECK_TEXT(calculate("1 ? 0 ? 1/0 : 4 : 1/0; 0 ? 1 ? 1/0 : 1/0 : 5"), "4 5");
    CHECK_TEXT(calculate("max(0 ? 1/0 : 2, 1 ? 3 : nope(), -(0 && -f(1)))"), "3");
    CHECK_TEXT(calculate("(1 ? 0 : 1/0) ? 1/0 : (1 || 1/0) ? 8 : 1/0"), "8");
    CHECK_TEXT(calculate("1 && 1/0"), "math:7");
}

TEST(a_call_finds_its_own_arguments) {
    CHECK_TEXT(calculate("10 + max(1, 2, min(7, 5), -abs(3)) * pow(2, 3)"), "50");
    CHECK_TEXT(calculate("k() = 4; 1 + max(k(), k() + 1, 0 ? 9 : k())"), "6");
    /* What stands in for a skipped side is no argument, whatever was on the stack before. */
    CHECK_TEXT(calculate("max(1+1+1+1, 2); 0 ? 1 : abs(2)"), "4 2");
}

TEST(built_in_functions) {
    CHECK_TEXT(calculate("mod(7, -3); mod(-6, 3); 7.5 % 2; gcd(-12, 18); gcd(0, 0)"),
               "-2 0 1.5 6 0");
    CHECK_TEXT(calculate("round(2.5); trunc(-2.7); ceil(-2.7); floor(-2.2); min(4)"),
               "3 -2 -2 -3 4");
    CHECK_TEXT(calculate("log(8, 2); ln(e); log2(8); hypot(3, 4); cbrt(8); atan2(0, -1) == π"),
               "3 1 3 5 2 1");
    CHECK_TEXT(calculate("fact(-1); fact(0.5); fact(171); gcd(1.5, 3); log(2, 0); log(2, 1)"),
               "math:1 math:11 math:22 math:33 math:46 math:57");
}

TEST(factorials_are_correctly_rounded) {
    mpz_t exact;
    mpz_init(exact);
    for (unsigned long n = 0; n <= 170; n++) {
        mpz_fac_ui(exact, n);
        char *digits = mpz_get_str(NULL, 10, exact), *line = format_string("fact(%lu)", n);
        CHECK(strtod(calculate(line), NULL) == strtod(digits, NULL), "%s", line);
        free(digits);
        free(line);
    }
    mpz_clear(exact);
}

TEST(a_users_name_hides_a_built_in_and_case_matters) {
    CHECK_TEXT(calculate("pi = 3; pi; PI > 3; E"), "3 1 name:21");
    CHECK_TEXT(calculate("sin(x) = 7; sin(0); SIN(0)"), "7 0");
    CHECK_TEXT(calculate("min = 2; min; min(1, 2)"), "2 name:15");
    CHECK_TEXT(calculate("sqrt"), "name:1");
}

TEST(ans_is_the_last_printed_value) {
    CHECK_TEXT(calculate("ans; 2; x = 9; ans * 3; 1/0; ans"), "name:1 2 6 math:26 6");
    CHECK_TEXT(calculate("ans = 5; 1; ans"), "1 5");
}

TEST(a_failed_assignment_changes_nothing) {
    CHECK_TEXT(calculate("x = 1; x = 1/0; x"), "math:13 1");
    CHECK_TEXT(calculate("f(a) = 1; f(a, a) = 2; f(0)"), "name:16 1");
}

TEST(only_a_name_or_a_head_can_be_assigned) {
    CHECK_TEXT(calculate("1 = 2; (x) = 2; f(1) = 2; f(x) + f(y) = 2; x = y = 2"),
               "syntax:3 syntax:12 syntax:22 syntax:39 syntax:50");
}

TEST(user_functions) {
    CHECK_TEXT(calculate("x = 1; f(x, y) = x - y; f(5, 3); x"), "2 1");
    CHECK_TEXT(calculate("f(x) = x * k; k = 2; f(3); k = 3; f(3)"), "6 9");
    CHECK_TEXT(calculate("f(x) = g(1); g(y) = x; f(2)"), "name:24");
    CHECK_TEXT(calculate("even(n) = n == 0 || odd(n-1); odd(n) = n != 0 && even(n-1); even(10)"),
               "1");
    CHECK_TEXT(calculate("fib(n) = n < 2 ? n : fib(n-1) + fib(n-2); fib(20)"), "6765");
    CHECK_TEXT(calculate("f(x) = x; f(1, 2); f = 3; f"), "arity:11 3");
}

TEST(an_error_inside_a_function_is_shown_at_the_call) {
    CHECK_TEXT(calculate("g(x) = 1/x; f(x) = g(x); 2 + f(0)"), "math:30");
    CHECK_TEXT(complaint("g(x) = 1/x; f(x) = g(x); 2 + f(0)"), "in g(): division by zero");
}

TEST(pasted_symbols) {
    CHECK_TEXT(calculate("2⁻¹; 10³; ｘ＝２；x\u00A0×\u3000１．５; -2²"), "0.5 1000 3 -4");
    CHECK_TEXT(calculate("größe = 2; 价格 = 3; größe * 价格"), "6");
}

TEST(a_superscript_is_refused_where_it_would_be_misread) {
    CHECK_TEXT(calculate("2³⁻¹; 2⁻; 2² ^3; 2²**3; 2² ³"),
               "lexical:2 lexical:8 lexical:12 lexical:19 lexical:26");
    CHECK_CONTAINS(complaint("2³⁻¹"), "the superscript '³⁻¹' must be one whole number");
    CHECK_TEXT(calculate("(2²)^3; 2^3²; 2²*3"), "64 512 12");
}

TEST(if_evaluates_only_the_chosen_side) {
    CHECK_TEXT(calculate("if(1, 2, 1/0); if(0, 1/0, 3); 1 + IF(0, nope, 4) * 2"), "2 3 9");
    CHECK_TEXT(calculate("if(if(0, 1/0, 0), 1/0, if(1, max(1, 5, 2), 1/0))"), "5");
    CHECK_TEXT(calculate("if(0 ? 1/0 : 1, 0 && 1/0, 1/0); 0 ? if(1, 1/0, 1/0) : if(0, 1 || x, 7)"),
               "0 7");
    CHECK_TEXT(calculate("f(n) = if(n < 2, 1, n * f(n-1)); f(5)"), "120");
    CHECK_TEXT(calculate("if(1, 2); if(1, 2, 3, 4); if(1, 1/0, 3)"), "arity:1 arity:11 math:34");
}

TEST(a_users_own_if_gets_all_its_arguments) {
    CHECK_TEXT(calculate("g(c) = if(c, 2, 3); g(0); if(c, a, b) = c + a + b; g(0); if(1, 2, 3)"),
               "3 5 6");
    CHECK_TEXT(calculate("if(c, a, b) = a + b; IF(1, 2, 1/0)"), "2");
}

TEST(the_names_of_functions_are_free_to_take) {
    CHECK_TEXT(calculate("gamma = 2; sum = 3; if = 4; gamma*sum + if"), "10");
    CHECK_TEXT(calculate("sum(n) = n ? n + sum(n-1) : 0; div(a, b) = a/b; sum(4); div(1, 2)"),
               "10 0.5");
    CHECK_TEXT(calculate("f(deg, sign) = deg * sign; f(2, 3)"), "6");
}
