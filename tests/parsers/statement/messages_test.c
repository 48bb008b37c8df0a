#include "tests/support/calculate.h"
#include "tests/support/test.h"

TEST(a_syntax_error_says_what_was_expected) {
    CHECK_TEXT(complaint("(4 + 2*)"), "expected a number, a name or '(' after '*', found ')'");
    CHECK_TEXT(complaint("*2"), "expected a number, a name or '(', found '*'");
    CHECK_TEXT(complaint("f(,"), "expected a number, a name, '(' or ')' after '(', found ','");
    CHECK_TEXT(complaint("1+;"), "expected a number, a name or '(' after '+', found ';'");
    CHECK_TEXT(complaint("f(1:"), "expected an operator, ',' or ')' after '1', found ':'");
    CHECK_TEXT(complaint("2×÷3"), "expected a number, a name or '(' after '×', found '÷'");
    CHECK_TEXT(complaint("²"), "expected a number, a name or '(', found '²'");
}

TEST(the_first_mistake_on_a_line_is_the_one_reported) {
    CHECK_TEXT(calculate("1 2 @"), "syntax:3");
    CHECK_TEXT(calculate("1 @ 2 2"), "lexical:3");
    CHECK_TEXT(calculate("(1, 2) + 3"), "syntax:3");
}

TEST(an_unclosed_bracket_names_where_it_opened) {
    CHECK_CONTAINS(complaint("2 * (3 + (4)"), "the '(' at column 5 is never closed");
    CHECK_CONTAINS(complaint("α; β×(1+"), "the '(' at column 6 is never closed");
    CHECK_CONTAINS(complaint("(1 ? 2)"), "the '?' at column 4 has no ':'");
    CHECK_CONTAINS(complaint("1+2)"), "there is no '(' for it to close");
}

TEST(common_mistakes_get_a_hint) {
    CHECK_CONTAINS(complaint("1,5"), "decimals take a point: write 1.5");
    CHECK_CONTAINS(complaint("1,000"), "write 1000 or 1_000 for thousands");
    CHECK_TEXT(complaint("(1, 2)"), "expected an operator or ')' after '1', found ','");
    CHECK_CONTAINS(complaint("1,234.5"), "numbers hold no commas");
    CHECK_CONTAINS(complaint("2(3+4)"), "to multiply, write '*': 2*(...)");
    CHECK_CONTAINS(complaint("2x"), "to multiply, write '*': 2*x");
    CHECK_CONTAINS(complaint("x=2; x(3)"), "to multiply, write '*': x*(...)");
    CHECK_CONTAINS(complaint("5!"), "fact(n)");
    CHECK_CONTAINS(complaint("10%"), "for a percentage write /100");
    CHECK_CONTAINS(complaint("10% * 50"), "for a percentage write /100");
    CHECK_CONTAINS(complaint("sin 1"), "write sin(1)");
    CHECK_CONTAINS(complaint("$5"), "without its currency sign");
    CHECK_CONTAINS(complaint("1<2<3"), "a<b && b<c");
    CHECK_CONTAINS(complaint("5 mod 3"), "write mod(a, b)");
    CHECK_CONTAINS(complaint("a AND b"), "write && for 'and'");
    CHECK_CONTAINS(complaint("2 x 3"), "'*' in place of the x");
    CHECK_CONTAINS(complaint("2x3"), "'*' in place of the x");
    CHECK_CONTAINS(complaint("sin²(1)"), "write f(x)^2");
    CHECK_CONTAINS(complaint("x += 1"), "x = x + 1");
    CHECK_CONTAINS(complaint("1+2=3"), "write == to compare");
    CHECK_CONTAINS(complaint("√4"), "unexpected character '√' (U+221A); write sqrt(x)");
}

TEST(a_misspelt_name_gets_the_nearest) {
    CHECK_TEXT(complaint("sqr(4)"), "unknown function 'sqr'; did you mean 'sqrt'?");
    CHECK_TEXT(complaint("price=1; pirce"), "unknown name 'pirce'; did you mean 'price'?");
    CHECK_TEXT(complaint("x=1; X"), "unknown name 'X'; did you mean 'x'?");
    CHECK_TEXT(complaint("f(width)=widht; f(1)"),
               "in f(): unknown name 'widht'; did you mean 'width'?");
    CHECK_TEXT(complaint("zebra"), "unknown name 'zebra'");
}

TEST(math_and_arity_errors_name_their_cause) {
    CHECK_TEXT(complaint("1%0"), "division by zero");
    CHECK_TEXT(complaint("(-8)^0.5"), "(-8) ^ 0.5 has no real value");
    CHECK_TEXT(complaint("1e308*10"), "1e+308 * 10 is too large for a double");
    CHECK_TEXT(complaint("1e999"), "the number 1e999 is too large for a double");
    CHECK_TEXT(complaint("sqrt(-1)"), "sqrt(-1) has no real value");
    CHECK_TEXT(complaint("sqrt(1,2)"), "'sqrt' takes 1 argument, not 2");
    CHECK_TEXT(complaint("log()"), "'log' takes 1 or 2 arguments, not 0");
    CHECK_TEXT(complaint("max()"), "'max' takes 1 or more arguments, not 0");
}
