#include "driver/eval/math_error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "driver/eval/number_text.h"

enum { ARGUMENTS_SHOWN = 3 };

static void add_number(Error *error, const char *before, double value, const char *after) {
    char text[NUMBER_TEXT_SIZE];
    format_number(value, SHORTEST, text);
    extend_error(error, "%s%s%s", before, text, after);
}

static void add_operand(Error *error, double value) {
    add_number(error, value < 0 ? "(" : "", value, value < 0 ? ")" : "");
}

bool refuse_literal(const Tokens *tokens, size_t token, Error *error) {
    return set_error(error, ERROR_MATH, token, "the number %s is too large for a double",
                     excerpt(token_text(tokens, token)).text);
}

bool refuse_operation(TokenKind kind, const double operands[2], double result, size_t token,
                      Error *error) {
    if ((kind == TOKEN_DIV || kind == TOKEN_MOD) && operands[1] == 0)
        return set_error(error, ERROR_MATH, token, "division by zero");
    set_error(error, ERROR_MATH, token, "%s", "");
    add_operand(error, operands[0]);
    extend_error(error, " %s ", token_kind_spelling(kind));
    add_operand(error, operands[1]);
    if (kind == TOKEN_POW && operands[0] == 0)
        return extend_error(error, " is a division by zero");
    return extend_error(error, isnan(result) ? " has no real value" : " is too large for a double");
}

bool refuse_call(Span name, const double *arguments, size_t count, double result, size_t token,
                 Error *error) {
    set_error(error, ERROR_MATH, token, "%s(", excerpt(name).text);
    for (size_t i = 0; i < count && i < ARGUMENTS_SHOWN; i++)
        add_number(error, i > 0 ? ", " : "", arguments[i], "");
    return extend_error(error, "%s) %s", count > ARGUMENTS_SHOWN ? ", ..." : "",
                        isnan(result) ? "has no real value" : "is infinite or too large");
}

bool explain_requirement(const Builtin *builtin, Error *error) {
    static const struct {
        const char *names, *needs;
    } requirements[] = {
        {" bitand bitor bitxor bitnot gcd lcm ", "whole numbers"},
        {" fact factorial ncr npr ", "whole numbers that are not negative"},
        {" shl shr ", "whole numbers, and a count that is not negative"},
        {" div mod fmod ", "a divisor that is not 0"},
        {" round ", "a whole number of places"},
        {" pmt ", "a rate above -1, and a number of periods that is not 0"},
        {" clamp ", "the order x, low, high, with low <= high"},
    };
    char word[LONGEST_BUILTIN + sizeof "  "];
    snprintf(word, sizeof word, " %s ", builtin->name);
    for (size_t i = 0; i < sizeof requirements / sizeof *requirements; i++)
        if (strstr(requirements[i].names, word))
            extend_error(error, "; it needs %s", requirements[i].needs);
    return false;
}
