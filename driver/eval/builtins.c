#include "driver/eval/builtins.h"

#include <math.h>
#include <string.h>

#include "driver/eval/arithmetic.h"

enum { LARGEST_FINITE_FACTORIAL = 170 };

static bool is_whole(double x) {
    return isfinite(x) && x == floor(x);
}

/* As fmin and fmax, which leave it open which of 0 and -0 they give: here it is the first. */
static double minimum(double a, double b) {
    return b < a || isnan(a) ? b : a;
}

static double maximum(double a, double b) {
    return b > a || isnan(a) ? b : a;
}

static double log_to_base(double x, double base) {
    return base == 0 ? NAN : log(x) / log(base);
}

static double floored_remainder(double a, double b) {
    double rest = fmod(a, b);
    if (rest == 0)
        return copysign(0, b);
    return (rest < 0) != (b < 0) ? rest + b : rest;
}

static double greatest_common_divisor(double a, double b) {
    if (!is_whole(a) || !is_whole(b))
        return NAN;
    while (b != 0) {
        double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return fabs(a);
}

/* Carries each product's rounding error along, so that the result is correctly rounded. */
static double factorial(double n) {
    if (!is_whole(n) || n < 0)
        return NAN;
    if (n > LARGEST_FINITE_FACTORIAL)
        return INFINITY;
    double product = 1, error = 0;
    for (int factor = 2; factor <= (int)n; factor++) {
        double rounded = product * factor;
        error = error * factor + fma(product, factor, -rounded);
        product = rounded;
    }
    return product + error;
}

#define CONSTANT(name, value)                                                                      \
    { name, 0, 0, NULL, NULL, value }
#define ONE(name, function)                                                                        \
    { name, 1, 1, function, NULL, 0 }
#define TWO(name, function)                                                                        \
    { name, 2, 2, NULL, function, 0 }

const Builtin builtins[] = {
    CONSTANT("pi", M_PI),
    CONSTANT("π", M_PI),
    CONSTANT("e", M_E),
    ONE("sqrt", sqrt),
    ONE("cbrt", cbrt),
    ONE("abs", fabs),
    ONE("exp", exp),
    ONE("ln", log),
    {"log", 1, 2, log, log_to_base, 0},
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
    ONE("floor", floor),
    ONE("ceil", ceil),
    ONE("round", round),
    ONE("trunc", trunc),
    {"min", 1, ANY_NUMBER, NULL, minimum, 0},
    {"max", 1, ANY_NUMBER, NULL, maximum, 0},
    TWO("pow", raise_to_power),
    TWO("hypot", hypot),
    TWO("mod", floored_remainder),
    TWO("gcd", greatest_common_divisor),
    ONE("fact", factorial),
};

const size_t builtin_count = sizeof builtins / sizeof *builtins;

const Builtin *find_builtin(Span name) {
    if (name.length > LONGEST_BUILTIN || (name.length == 1 && name.start[0] == 'E'))
        return NULL;
    /* Padded like the table's names, so that each comparison is of one word. */
    char lower[LONGEST_BUILTIN + 1] = {0};
    for (size_t i = 0; i < name.length; i++)
        lower[i] = (char)(name.start[i] + (name.start[i] >= 'A' && name.start[i] <= 'Z' ? 32 : 0));
    for (size_t i = 0; i < builtin_count; i++)
        if (memcmp(builtins[i].name, lower, sizeof lower) == 0)
            return &builtins[i];
    return NULL;
}
