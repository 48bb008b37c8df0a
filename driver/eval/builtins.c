#include "driver/eval/builtins.h"

#include <string.h>

#include "driver/eval/arithmetic.h"
#include "driver/eval/functions.h"

#define CONSTANT(word, value)                                                                      \
    { word, .constant = (value) }
#define WITH_ONE(function) .one = (function), .one_in_c = #function
#define WITH_TWO(function) .two = (function), .two_in_c = #function
#define ONE(word, function)                                                                        \
    { word, 1, 1, WITH_ONE(function) }
#define TWO(word, function)                                                                        \
    { word, 2, 2, WITH_TWO(function) }
#define MANY(word, fewest, function)                                                               \
    { word, fewest, ANY_NUMBER, WITH_TWO(function) }
#define WITH_LIST(function) .list = (function), .list_in_c = #function, .form = FORM_LIST

const Builtin builtins[] = {
    CONSTANT("pi", M_PI),
    CONSTANT("π", M_PI),
    CONSTANT("e", M_E),
    ONE("sqrt", sqrt),
    ONE("cbrt", cube_root),
    ONE("abs", fabs),
    ONE("exp", exp),
    ONE("ln", log),
    {"log", 1, 2, WITH_ONE(log), WITH_TWO(log_to_base)},
    ONE("log2", log2),
    ONE("log10", log10),
    ONE("sin", sin),
    ONE("cos", cos),
    ONE("tan", tan),
    ONE("asin", asin),
    ONE("acos", acos),
    ONE("atan", atan),
    TWO("atan2", atan2),
    ONE("sinh", sinh),
    ONE("cosh", cosh),
    ONE("tanh", tanh),
    {"floor", 1, 1, WITH_ONE(floor), .edges = EDGES_AT_WHOLE_NUMBERS},
    {"ceil", 1, 1, WITH_ONE(ceil), .edges = EDGES_AT_WHOLE_NUMBERS},
    {"round", 1, 2, WITH_ONE(round), WITH_TWO(round_to_places), .edges = EDGES_AT_TIES},
    {"trunc", 1, 1, WITH_ONE(trunc), .edges = EDGES_AT_WHOLE_NUMBERS},
    MANY("min", 1, minimum),
    MANY("max", 1, maximum),
    TWO("pow", raise_to_power),
    TWO("hypot", hypot),
    {"mod", 2, 2, WITH_TWO(floored_remainder), .edges = EDGES_AT_MULTIPLES},
    MANY("gcd", 2, greatest_common_divisor),
    ONE("fact", factorial),
    ONE("factorial", factorial),
    TWO("ncr", combinations),
    TWO("npr", permutations),
    MANY("lcm", 2, least_common_multiple),
    {"div", 2, 2, WITH_TWO(floored_quotient), .edges = EDGES_AT_MULTIPLES},
    {"fmod", 2, 2, WITH_TWO(fmod), .edges = EDGES_AT_MULTIPLES},
    {"sign", 1, 1, WITH_ONE(signum), .edges = EDGE_AT_ZERO},
    {"if", 3, 3, .form = FORM_IF, .edges = EDGE_AT_ZERO},
    {"sum", 1, ANY_NUMBER, .form = FORM_SUM},
    {"avg", 1, ANY_NUMBER, .form = FORM_AVERAGE},
    {"clamp", 3, 3, .form = FORM_CLAMP},
    ONE("asinh", asinh),
    ONE("acosh", acosh),
    ONE("atanh", atanh),
    ONE("cot", cotangent),
    ONE("sec", secant),
    ONE("csc", cosecant),
    ONE("sind", sine_of_degrees),
    ONE("cosd", cosine_of_degrees),
    ONE("tand", tangent_of_degrees),
    ONE("asind", arcsine_in_degrees),
    ONE("acosd", arccosine_in_degrees),
    ONE("atand", arctangent_in_degrees),
    ONE("deg", to_degrees),
    ONE("rad", to_radians),
    ONE("gamma", gamma_function),
    ONE("lgamma", log_gamma),
    ONE("erf", erf),
    ONE("erfc", erfc),
    ONE("log1p", log1p),
    ONE("expm1", expm1),
    MANY("bitand", 2, bitwise_and),
    MANY("bitor", 2, bitwise_or),
    MANY("bitxor", 2, bitwise_xor),
    ONE("bitnot", bitwise_not),
    TWO("shl", shift_left),
    TWO("shr", shift_right),
    {"median", 1, ANY_NUMBER, WITH_LIST(median_of)},
    {"stdev", 2, ANY_NUMBER, WITH_LIST(standard_deviation)},
    {"pmt", 3, 5, WITH_LIST(payment)},
};

const size_t builtin_count = sizeof builtins / sizeof *builtins;

const Builtin *find_builtin(Span name) {
    if (name.length > LONGEST_BUILTIN || (name.length == 1 && name.start[0] == 'E'))
        return NULL;
    /* Padded like the table's names, so that each comparison is of two words. */
    char lower[LONGEST_BUILTIN + 1] = {0};
    for (size_t i = 0; i < name.length; i++)
        lower[i] = (char)(name.start[i] + (name.start[i] >= 'A' && name.start[i] <= 'Z' ? 32 : 0));
    for (size_t i = 0; i < builtin_count; i++)
        if (memcmp(builtins[i].name, lower, sizeof lower) == 0)
            return &builtins[i];
    return NULL;
}

bool is_power(const Builtin *builtin) {
    return builtin && builtin->two == raise_to_power;
}

static double add_up(const double *terms, size_t count) {
    double sum = terms[0];
    for (size_t i = 1; i < count; i++)
        sum += terms[i];
    return sum;
}

static double clamp(double x, double low, double high) {
    if (!(low <= high))
        return NAN;
    return x < low ? low : x > high ? high : x;
}

double call_builtin(const Builtin *builtin, const double *arguments, size_t count) {
    if (count == 1 && builtin->one)
        return builtin->one(arguments[0]);
    switch (builtin->form) {
    case FORM_LIST: return builtin->list(arguments, count);
    case FORM_IF: return arguments[0] != 0 ? arguments[1] : arguments[2];
    case FORM_SUM: return add_up(arguments, count);
    case FORM_AVERAGE: return add_up(arguments, count) / (double)count;
    case FORM_CLAMP: return clamp(arguments[0], arguments[1], arguments[2]);
    default: break;
    }
    double result = arguments[0];
    for (size_t i = 1; i < count; i++)
        result = builtin->two(result, arguments[i]);
    return result;
}
