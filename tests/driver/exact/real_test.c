/* --exact on numbers that are not rational: every digit is right, or none is printed. */
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

#include "driver/eval/builtins.h"
#include "driver/eval/number_text.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "tests/support/calculate.h"
#include "tests/support/formulas.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* Values, or the kinds of errors, on one line. */
static const char *exact(const char *options, const char *script) {
    return shell("exprlab --exact --format json %s -f %s | cut -d '\"' -f 6,8 | "
                 "sed 's/kind\"//' | paste -s -d ' ' | tr -d '\\n'",
                 options, scratch_file("script.txt", script, strlen(script)))
        .out;
}

static void add_rounded(Text *text, mpfr_srcptr value, size_t precision) {
    mpfr_exp_t point;
    char *digits = mpfr_get_str(NULL, &point, 10, precision, value, MPFR_RNDN);
    char *laid_out = allocate(precision + LAYOUT_ROOM, 1);
    lay_out_digits(*digits == '-', digits + (*digits == '-'), precision, point, laid_out);
    text_join(text, " ", laid_out);
    free(laid_out);
    mpfr_free_str(digits);
}

TEST(ten_thousand_digits_of_pi_by_another_formula) {
    char *machin = format_string("%s", exact("--decimals 10000", "16*atan(1/5) - 4*atan(1/239)"));
    CHECK_TEXT(exact("--decimals 10000", "pi"), machin);
    CHECK_NUMBER(strlen(machin), 10002);
    CHECK_TEXT(machin + 9992, "5256375679");
    free(machin);
}

TEST(functions_against_mpfr) {
#define BY_MPFR(name)                                                                              \
    { #name, mpfr_##name }
    static const struct {
        const char *name;
        int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
    } functions[] = {BY_MPFR(sqrt),  BY_MPFR(cbrt),  BY_MPFR(exp),   BY_MPFR(expm1), BY_MPFR(log),
                     BY_MPFR(log2),  BY_MPFR(log10), BY_MPFR(log1p), BY_MPFR(sin),   BY_MPFR(cos),
                     BY_MPFR(tan),   BY_MPFR(cot),   BY_MPFR(sec),   BY_MPFR(csc),   BY_MPFR(asin),
                     BY_MPFR(acos),  BY_MPFR(atan),  BY_MPFR(sinh),  BY_MPFR(cosh),  BY_MPFR(tanh),
                     BY_MPFR(asinh), BY_MPFR(acosh), BY_MPFR(atanh), BY_MPFR(erf),   BY_MPFR(erfc),
                     BY_MPFR(gamma)};
    Text script = {0}, expected = {0};
    MPFR_DECL_INIT(value, 600);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        for (int sevenths = -45; sevenths <= 45; sevenths += 4) {
            mpfr_sqrt_ui(value, 2, MPFR_RNDN);
            mpfr_mul_si(value, value, sevenths, MPFR_RNDN);
            mpfr_div_ui(value, value, 7, MPFR_RNDN);
            functions[i].function(value, value, MPFR_RNDN);
            text_format(&script, "%s(sqrt(2) * %d/7)\n", functions[i].name, sevenths);
            if (mpfr_nan_p(value))
                text_join(&expected, " ", "math");
            else
                add_rounded(&expected, value, 80);
        }
    CHECK_TEXT(exact("--digits 80", script.bytes), expected.bytes);
    free(script.bytes);
    free(expected.bytes);
}

/* So none can be added to one side alone. */
TEST(every_function_agrees_with_its_twin_in_doubles) {
    static const char *const arguments[] = {"0.3", "-0.7", "5", "2", "sqrt(3)", "-pi", "0"};
    enum { COUNT = COUNT_OF(arguments) };
    Text script = {0};
    text_add(&script, "");
    for (const Builtin *builtin = builtins; builtin < builtins + builtin_count; builtin++)
        for (int i = 0; i < COUNT * COUNT; i++) {
            const char *a = arguments[i % COUNT], *b = arguments[i / COUNT];
            if (builtin->fewest == 1 && i < COUNT)
                text_format(&script, "%s(%s)\n", builtin->name, a);
            if (builtin->most >= 2 && a != b)
                text_format(&script, "%s(%s, %s%s)\n", builtin->name, a, b,
                            builtin->fewest == 3 ? ", 4" : "");
        }
    char *results = format_string("%s", exact("--digits 20", script.bytes)), *rest = results;
    for (char *lines = script.bytes, *line; *(line = strsep(&lines, "\n")) && rest;) {
        const char *truth = strsep(&rest, " "), *rounded = calculate(line);
        double value = strtod(truth, NULL), error = fabs(strtod(rounded, NULL) - value);
        /* The differences that are meant: odd roots, and angles that a double only comes near. */
        if (strcmp(truth, "limit") == 0)
            CHECK_CONTAINS(line, "(-pi)");
        else if (strncmp(line, "pow(-", strlen("pow(-")) != 0)
            CHECK((*truth == 'm') == (*rounded == 'm') && error <= 1e-14 * fmax(1, fabs(value)),
                  "%s is %s, but %s in doubles", line, truth, rounded);
    }
    free(results);
    free(script.bytes);
}

TEST(cancellation_is_met_with_more_precision) {
    CHECK_TEXT(
        exact("--digits 10", "(1e500 + pi) - 1e500; sin(10^1000); (exp(1e-300) - 1) * 1e300"),
        "3.141592654 0.6533597982 1");
    CHECK_TEXT(exact("--digits 10", "sind(360 * 10^20000 + 45)"), "0.7071067812");
    CHECK_TEXT(exact("--decimals 14", "exp(pi*sqrt(163))"), "262537412640768743.99999999999925");
    CHECK_TEXT(exact("--decimals 3", "sin(pi); -sin(pi); exp(-10^12); sqrt(2)^2; deg(pi)"),
               "0.000 0.000 0.000 2.000 180.000");
}

TEST(powers) {
    CHECK_TEXT(exact("--digits 12", "2^0.5; (-2)^(1/3); (-2)^(2/3); pi^-2; (-pi)^3; pi^0; 0^pi"),
               "1.41421356237 -1.25992104989 1.58740105197 0.101321183642 -31.0062766803 1 0");
    CHECK_TEXT(exact("--digits 12", "(1 + 1e-20)^1e20; 2^(10^8); fact(10^7)"),
               "2.71828182846 3.68466593698e+30102999 1.20242340052e+65657059");
    CHECK_TEXT(exact("--digits 12", "(-2)^0.5; (-2)^pi; 0^-pi; exp(1e30); 9^9^9"),
               "math math math limit limit");
}

TEST(names_hold_irrational_values) {
    CHECK_TEXT(exact("--digits 30", "x = sqrt(2); f(a) = a*x + 1e40; y = f(x); x = 0; y - 1e40; "
                                    "(ans + pi + 1e90) - 1e90 - 2"),
               "2 3.14159265358979323846264338328");
    CHECK_TEXT(exact("--digits 20", "g(x, n) = if(n, g(4*x*(1-x), n-1), x); "
                                    "g(sin(1)^2, 500) / sin(2^500)^2"),
               "1");
}

TEST(decisions_near_a_tie_are_right) {
    CHECK_TEXT(exact("--digits 5", "t = 1e-5000; x = sqrt(2)^2; floor(x + t); floor(x - t); "
                                   "ceil(x + t); x + t > 2; x - t == 2; sign(x - 2 - t); "
                                   "round(x/4 - t); round(x/40 + t, 1); x - t < 2 ? 7 : 1/0"),
               "2 1 3 1 0 -1 0 0.1 7");
    CHECK_TEXT(
        exact("--digits 5", "pi == pi; pi - pi; 0*e; e/e; max(sqrt(2)^2, 2); abs(sin(pi)) + 1"),
        "1 0 0 1 2 1");
}

TEST(what_cannot_be_settled_is_not_guessed) {
    CHECK_TEXT(exact("--digits 5", "x = exp(ln(2)); 1/sin(pi); sin(pi); floor(x); x == 2; x % 1; "
                                   "tan(pi/2); sqrt(2 - x); (x - 2) ? 1 : 2; x * 0.500025; "
                                   "gamma(-x); floor(x + 1e-20000); 0/sin(pi)"),
               "limit limit limit limit limit limit limit limit limit limit limit limit");
    CHECK_TEXT(exact("--digits 5", "gamma(0.5)^2 == pi; lgamma(0.5) - ln(pi)/2"), "limit limit");
    CHECK_TEXT(exact("--digits 5", "7; sin(pi); ans"), "7 limit 7");
    CHECK_CONTAINS(shell("exprlab --exact --digits 5 '1/sin(pi)'").err,
                   "1:2: error: cannot settle '/' within the limit of 10000 spare digits");
}

TEST(roots_and_fractions_are_proved_to_lie_on_an_edge) {
    CHECK_TEXT(
        exact("--digits 5",
              "x = sqrt(2)^2; floor(x); x == 2; x % 1; x - 2; x * 0.500025; "
              "((1 + sqrt(5))/2)^2 == (3 + sqrt(5))/2; ceil(cbrt(7)^3); floor(x - 1e-20000)"),
        "2 1 0 0 1 1 7 limit");
    CHECK_TEXT(exact("", "floor(pi); sqrt(2) < 1.5; sqrt(2) + 1"), "3 1 math");
}

TEST(an_angle_may_be_tiny_or_at_a_peak) {
    CHECK_TEXT(exact("--digits 5",
                     "t = exp(-1e9); cos(-t); cos(t); 1 + sin(-t); 1 + tan(-t); sec(-t); "
                     "sin(-exp(-5e8)); sin(pi/2); sin(3*pi/2); cos(pi); cos(sin(pi))"),
               "1 1 1 1 1 -1.1178e-217147241 1 -1 -1 1");
}

TEST(the_error_names_the_options_only_if_they_would_help) {
    CHECK_CONTAINS(shell("exprlab --exact 'sqrt(2)'").err, "--digits N or --decimals N");
    CHECK(!strstr(shell("exprlab --exact 'sqrt(-2)' 'ln(0)' 'asin(2)' 'cot(0)' 'fact(0.5)'").err,
                  "--digits"),
          "no number of digits would give these a value");
}

TEST(a_long_formula_needs_no_deep_stack) {
    char *sum = repeated_formula("x = pi; 0", "+x", 100000, "");
    CHECK_TEXT(exact("--digits 50", sum), "314159.26535897932384626433832795028841971693993751");
    free(sum);
}
