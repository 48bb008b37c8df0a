/* Following a hint must give what the person meant. Where that is not known, there is none. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/calculate.h"
#include "tests/support/test.h"

static const char *hint_for(const char *line) {
    const char *message = complaint(line), *hint = strstr(message, "; ");
    CHECK(*message, "'%s' is no error", line);
    return hint ? hint + 2 : "";
}

TEST(a_hint_gives_what_was_meant) {
    static const struct {
        const char *line, *hint;
    } cases[] = {
        {"0xF0 & 0x3C", "to combine bits, write bitand(a, b)"},
        {"1 | 2 | 4", "to combine bits, write bitor(a, b)"},
        {"1 < 2 & 2 < 3", "write && for 'and'"},
        {"12 or 10", "write || for 'or' between conditions, or bitor(a, b) to combine bits"},
        {"2|-3|", "write abs(x) for an absolute value"},
        {"~5", "to invert bits, write bitnot(x)"},
        {"1 << 4", "to shift bits, write shl(a, b)"},
        {"5 xor 3", "write bitxor(a, b)"},
        {"-7 mod 3", "write mod(a, b)"},
        {"7 div (2)", "write div(a, b)"},
        {"not 1 == 2", "write !(...) for 'not', or bitnot(x) to invert bits"},
        {"255 to hex", "to print in that base, use --base 16"},
        {"bin(5)", "to print in binary, use --base 2"},
        {"a = 1; print a", "leave out 'print': every value is printed"},
        {"let a = 1", "leave out 'let': write x = 1, or f(x) = x + 1"},
        {"x := 1", "write = to assign"},
        {"f(x) := x", "write = to assign"},
        {"x *= 2 + 3", "write an update in full: x = x * (...)"},
        {"n %= 3", "write an update in full: n = n % 3"},
        {"a = b = 3", "a statement holds one assignment"},
        {"(1 = 1) + 1", "write == to compare"},
        {"200 + 10%", "'%' is the remainder: to add a percentage p to x, write x * (1 + p/100)"},
        {"200 - 10%", "'%' is the remainder: to take a percentage p off x, write x * (1 - p/100)"},
        {"200 / 10%", "'%' is the remainder: for a percentage p write (p/100)"},
        {"10% of 50", "for a percentage of x, write /100 * x"},
        {"sin(30°)", "angles are in radians: write rad(30) for 30 degrees"},
        {"sind(30°)", "leave it out: this function takes degrees"},
        {"sin⁻¹(1)", "for the inverse function, write asin(x)"},
        {"sin 2*pi", "write sin(...) to call it"},
        {"r = 2; pi r", "to multiply, write '*': pi*r"},
        {"2 sqrt(2)", "to multiply, write '*': 2*sqrt"},
        {"2 x -3", "to multiply, write '*' in place of the x"},
        {"1/2pi", "to multiply, write '*' and show the order: a/(b*c) or (a/b)*c"},
        {"6/sqrt(4)(1+2)", "to multiply, write '*' and show the order: a/(b*c) or (a/b)*c"},
        {"e^-2x", "to multiply, write '*' and show the order: a^(b*c) or (a^b)*c"},
        {"2.5(3 + 1)", "to multiply, write '*': 2.5*(...)"},
        {"150 if (2 < 3) else 250", "for 'a if c else b', write c ? a : b"},
        {"2 if(1, 2, 3)", "to multiply, write '*': 2*if"},
        {"sqrt(2; sqrt(3)", "the '(' at column 5 is never closed"},
        {"1 1/2", "an operator is missing"},
        {"1 000", "an operator is missing, or write one number as in 1_000.5"},
        {"0,125", "decimals take a point: write 0.125"},
        {"1,00,000", "numbers hold no commas: write them like 1_234.5"},
        {"1'000", "group digits with _, as in 1_000"},
        {"e(1)", "write exp(...) for a power of e, or '*' to multiply"},
        {"pi()", "write it without the ()"},
        {"max = 1; max(2)", "your own 'max' hides the built-in one"},
        {"lg(100)", "write log10(x) for base 10, or log2(x) for base 2"},
        {"arcsin(1)", "did you mean 'asin'?"},
        {"sni(1)", "did you mean 'sin'?"},
        {"sinn(1)", "did you mean 'sin'?"},
        {"flor(1)", "did you mean 'floor'?"},
        {"sqet(1)", "did you mean 'sqrt'?"},
        {"rate = 1; rates = 2; Rate", "did you mean 'rate'?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CHECK_TEXT(hint_for(cases[i].line), cases[i].hint);
}

TEST(what_is_not_known_gets_no_hint) {
    const char *lines[] = {
        "3 km", "5k", "30 min", "2 e 3", "1e+", "0b102", "1.000.000", "5 to 7", "foo 3", "2 plus 2",
        "5!!", "5'11", "20°C", "$x", "a[1]", "7 %% 3", "x ^= 1", "&5", "1 \\ 2", "f(1, n = 2)",
        "x = 1; x(1, 2)", "phi", "x1 = 1; x2", "xpos = 1; ypos", "pos_x = 1; pos_y",
        "tempmin = 1; tempmax", "cost = 1; cast = 2; cst", "α1 = 1; β1", "0.(3)", "6.674(15)",
        /* Functions that we lack, one letter from one that we have. */
        "sinc(1)", "coth(1)", "acoth(1)", "acot(1)", "sech(1)", "isqrt(1)", "rand(1)", "frac(1)",
        "fract(1)", "log3(1)", "mode(1)", "dec(1)", "igamma(1)", "mround(1)", "bitnor(1)", "lb(1)",
        "erfi(1)", "pow2(1)", "int(1)", "cov(1)"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        CHECK(!*hint_for(lines[i]), "'%s' gets: %s", lines[i], complaint(lines[i]));
}
