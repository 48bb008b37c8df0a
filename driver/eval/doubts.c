#include "driver/eval/doubts.h"

#include <string.h>

static bool is_near_whole_number(double x) {
    return is_near_edge(x, rint(x));
}

static double power_of_ten(double exponent) {
    static const double usual[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};
    return exponent >= 0 && exponent <= 8 ? usual[(int)exponent] : pow(10, exponent);
}

/* The nearest number that is halfway between two multiples of 1/scale. */
static double nearest_tie(double size, double scale) {
    return (floor(size * scale) + 0.5) / scale;
}

/* The quotient is itself rounded: 1/0.1 is 10, though 0.1 goes into 1 only 9 times. */
bool division_is_near_edge(double dividend, double divisor) {
    if (dividend == rint(dividend) && divisor == rint(divisor)) /* which divide without error */
        return false;
    double quotient = dividend / divisor;
    return is_near_whole_number(quotient) ||
           (quotient == rint(quotient) && fma(quotient, divisor, -dividend) != 0);
}

bool call_is_near_edge(const Builtin *builtin, const double *arguments, size_t count) {
    double x = arguments[0];
    switch (builtin->edges) {
    case EDGE_AT_ZERO: return is_near_edge(x, 0);
    case EDGES_AT_WHOLE_NUMBERS: return is_near_whole_number(x);
    case EDGES_AT_TIES:
        return is_near_edge(fabs(x),
                            nearest_tie(fabs(x), count == 2 ? power_of_ten(arguments[1]) : 1));
    case EDGES_AT_MULTIPLES: return division_is_near_edge(x, arguments[1]);
    default: return false;
    }
}

bool call_has_doubtful_size(const Builtin *builtin, const double *arguments, size_t count,
                            double result) {
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += fabs(arguments[i]);
    return !(total < BLURRING_LIMIT) || (is_power(builtin) && underflows(arguments[0], result));
}

bool may_have_lost_fraction(const Tokens *tokens, double result) {
    return fabs(result) >= BLURRING_LIMIT && result == floor(result) &&
           memchr(tokens->kinds, TOKEN_DIV, tokens->count);
}

/* With many digits shown, the ties are so dense that every value is near one. So the distance must
 * also be small beside a step, and past 13 digits the last is nobody's concern.
 *
 * `decimals` rounds the decimal that a double stands for. `digits` rounds the double itself, which
 * for 2.675 is just below the tie, so there a value on the edge is not to be trusted either. */
bool printing_is_near_edge(double value, NumberStyle style) {
    double size = fabs(value);
    if (!style_rounds(style) || !isnormal(size))
        return false;
    double scale =
        power_of_ten(style.has_decimals ? style.decimals : style.digits - 1 - floor(log10(size)));
    double tie = nearest_tie(size, scale);
    return size * scale < 1e13 && fabs(size - tie) * scale < 0.005 &&
           (is_near_edge(size, tie) || (size == tie && !style.has_decimals));
}
