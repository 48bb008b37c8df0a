/* The built-in functions that libm lacks, or does not get right where it shows. NaN means that
 * there is no value.
 *
 * `compile --emit c` copies the ones it needs from this very text, which is how emitted C gives the
 * same bits. So each is plain C99, needs nothing but libc and the functions above it, and ends at
 * the first `}` that starts a line. */
#pragma once

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static inline int is_whole(double x) {
    return isfinite(x) && x == floor(x);
}

/* As fmin and fmax, which leave it open which of 0 and -0 they give: here it is the first. */
static inline double minimum(double a, double b) {
    return b < a || isnan(a) ? b : a;
}

static inline double maximum(double a, double b) {
    return b > a || isnan(a) ? b : a;
}

static inline double signum(double x) {
    return x > 0 ? 1 : x < 0 ? -1 : fabs(x);
}

/* ---- Roots and logarithms ---- */

/* libm's cbrt(27) is 3.0000000000000004. One step of Newton's method, on a residual that fma keeps
 * exact, mends the last bit. The scaling keeps that residual clear of overflow and underflow. */
static inline double cube_root(double x) {
    if (x == 0 || !isfinite(x))
        return x;
    int thirds = ilogb(x) / 3;
    double cube = ldexp(x, -3 * thirds), root = cbrt(cube), square = root * root;
    double residual = fma(square, root, -cube) + fma(root, root, -square) * root;
    return ldexp(root - residual / (3 * square), thirds);
}

/* Three roundings make ln(1000)/ln(10) miss 3. A quotient that is close to a simple fraction is
 * therefore worked out again with more bits. 20160 is a multiple of the simple denominators. */
static inline double log_to_base(double x, double base) {
    if (base == 0)
        return (double)NAN;
    double quotient = log(x) / log(base), steps = quotient * 20160;
    if (!(fabs(steps - round(steps)) < 1e-14 * fabs(steps)))
        return quotient;
    if (fabs(quotient) < 2100 && fabs(base - 1) > 0.25 && pow(base, round(quotient)) == x)
        return round(quotient);
    return (double)(logl(x) / logl(base));
}

/* ---- Angles ---- */

static inline double cotangent(double x) {
    return 1 / tan(x);
}

static inline double secant(double x) {
    return 1 / cos(x);
}

static inline double cosecant(double x) {
    return 1 / sin(x);
}

/* Dividing first makes deg(pi/6) exactly 30. */
static inline double to_degrees(double radians) {
    return radians / 3.14159265358979323846 * 180;
}

static inline double to_radians(double degrees) {
    return degrees / 180 * 3.14159265358979323846;
}

static inline long double radians_per_degree(void) {
    return 3.14159265358979323846264338327950288L / 180;
}

/* The sine of an angle plus some right angles. Unlike radians, degrees reduce without error, here
 * to within 45 of an axis: so sind(180) is 0, and not 1.2e-16. */
static inline long double turned_sine(double degrees, int right_angles) {
    if (!isfinite(degrees))
        return (long double)NAN;
    double angle = fmod(degrees, 360), axis = round(angle / 90), rest = angle - 90 * axis;
    int quadrant = ((int)axis + right_angles + 4) % 4;
    long double radians = rest * radians_per_degree();
    long double value = quadrant % 2 ? cosl(radians) : fabs(rest) == 30 ? rest / 60 : sinl(radians);
    return quadrant < 2 || value == 0 ? value : -value;
}

static inline double sine_of_degrees(double degrees) {
    return (double)turned_sine(degrees, 0);
}

static inline double cosine_of_degrees(double degrees) {
    return (double)turned_sine(degrees, 1);
}

static inline double tangent_of_degrees(double degrees) {
    long double sine = turned_sine(degrees, 0), cosine = turned_sine(degrees, 1);
    if (fabs(fmod(degrees, 90)) == 45)
        return sine * cosine > 0 ? 1 : -1;
    return cosine == 0 ? (double)NAN : (double)(sine / cosine);
}

static inline double arcsine_in_degrees(double x) {
    return fabs(x) == 0.5 ? 60 * x : (double)(asinl(x) / radians_per_degree());
}

static inline double arccosine_in_degrees(double x) {
    return fabs(x) == 0.5 ? 90 - 60 * x : (double)(acosl(x) / radians_per_degree());
}

static inline double arctangent_in_degrees(double x) {
    return (double)(atanl(x) / radians_per_degree());
}

/* ---- Rounding to decimal places ---- */

/* The double nearest to digits * 10^exponent. With no decimal point, no locale interferes. */
static inline double decimal_value(long long digits, int exponent) {
    char text[48];
    snprintf(text, sizeof text, "%llde%d", digits, exponent);
    return strtod(text, NULL);
}

/* The digits that a positive x prints with, found by trial with libc alone. Above a power of two
 * the doubles are further apart, so the decimal after the nearest may be the one that reads back.
 */
static inline long long printed_digits(double x, int *exponent) {
    for (int count = isnormal(x) ? 15 : 1;; count++) {
        char text[48], *at = text;
        long long digits = 0;
        snprintf(text, sizeof text, "%.*e", count - 1, x);
        for (; *at != 'e'; at++)
            if (*at >= '0' && *at <= '9')
                digits = digits * 10 + (*at - '0');
        *exponent = (int)strtol(at + 1, NULL, 10) - (count - 1);
        if (count == 17 || decimal_value(digits, *exponent) == x)
            return digits;
        if (decimal_value(digits + 1, *exponent) == x)
            return digits + 1;
    }
}

static inline double round_by_digits(double x, int places) {
    int exponent;
    long long digits = printed_digits(x, &exponent);
    if (exponent >= -places)
        return x;
    for (; exponent < -places - 1; exponent++)
        digits /= 10;
    return decimal_value((digits + 5) / 10, -places);
}

/* Halves go away from zero, judged by the decimal that x prints as: 2.675 is stored a little low,
 * yet rounds to 2.68. Up to 15 digits no text is needed, since x then prints as a half just if it
 * is the double nearest to that half. */
static inline double round_to_places(double x, double places) {
    if (!is_whole(places))
        return (double)NAN;
    if (x == 0 || !isfinite(x) || places > 400)
        return x;
    double size = fabs(x), scale = 1;
    for (int i = 0; i < 22 && i < places; i++)
        scale *= 10;
    if (places < 0 || places > 22 || size * scale >= 1e14)
        return copysign(round_by_digits(size, places < -400 ? -400 : (int)places), x);
    double units = floor(size * scale);
    return copysign((units + (size >= (units + 0.5) / scale)) / scale, x);
}

/* ---- Division ---- */

static inline double floored_remainder(double a, double b) {
    double rest = fmod(a, b);
    if (rest == 0)
        return copysign(0, b);
    return (rest < 0) != (b < 0) ? rest + b : rest;
}

/* Not floor(a / b), which may round up to a whole number and then disagree with the remainder. */
static inline double floored_quotient(double a, double b) {
    double rest = fmod(a, b), quotient = round((a - rest) / b);
    return rest != 0 && (rest < 0) != (b < 0) ? quotient - 1 : quotient;
}

static inline double greatest_common_divisor(double a, double b) {
    if (!is_whole(a) || !is_whole(b))
        return (double)NAN;
    while (b != 0) {
        double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return fabs(a);
}

static inline double least_common_multiple(double a, double b) {
    double divisor = greatest_common_divisor(a, b);
    return divisor == 0 ? 0 : fabs(a / divisor * b);
}

/* ---- Counting ---- */

/* n (n-1) ... (n-k+1), over k! if the order does not count. Each step's rounding error is carried
 * along, so that only the result is rounded. Any long product overflows, which ends the loop. */
static inline double count_selections(double n, double k, int ordered) {
    if (!is_whole(n) || !is_whole(k) || n < 0 || k < 0)
        return (double)NAN;
    if (k > n)
        return 0;
    if (!ordered && n - k < k)
        k = n - k;
    double product = 1, error = 0;
    for (int i = 1; i <= k; i++) {
        double divisor = ordered ? 1 : i, factor = n - k + i, quotient = product / divisor;
        error = (error + fma(-quotient, divisor, product)) / divisor;
        product = quotient * factor;
        if (isinf(product))
            return product;
        error = error * factor + fma(quotient, factor, -product);
    }
    return product + error;
}

static inline double combinations(double n, double k) {
    return count_selections(n, k, 0);
}

static inline double permutations(double n, double k) {
    return count_selections(n, k, 1);
}

static inline double factorial(double n) {
    return count_selections(n, n, 1);
}

static inline double gamma_function(double x) {
    return is_whole(x) ? factorial(x - 1) : tgamma(x);
}

/* Plain lgamma writes the sign to a global variable, which threads would race for. */
static inline double log_gamma(double x) {
    int sign;
    return lgamma_r(x, &sign);
}

/* ---- Lists ---- */

/* The value that sorting would put at this place. It moves nothing and needs no memory: each round
 * picks at random one of the values still in question, and counts those below it. */
static inline double ranked_value(const double *values, size_t count, size_t rank) {
    double low = -(double)INFINITY, high = (double)INFINITY, pivot = values[0];
    for (unsigned long seed = 1;;) {
        size_t below = 0, equal = 0, left = 0;
        for (size_t i = 0; i < count; i++) {
            below += values[i] < pivot;
            equal += values[i] == pivot;
        }
        if (rank >= below && rank < below + equal)
            return pivot;
        if (rank < below)
            high = pivot;
        else
            low = pivot;
        for (size_t i = 0; i < count; i++)
            left += values[i] > low && values[i] < high;
        if (left == 0) /* only an infinity remains */
            return rank < below ? low : high;
        seed = (seed * 1103515245 + 12345) & 0xFFFFFFFF;
        left = (seed >> 4) % left;
        for (size_t i = 0; i < count; i++)
            if (values[i] > low && values[i] < high && left-- == 0)
                pivot = values[i];
    }
}

static inline double median_of(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (isnan(values[i]))
            return values[i];
    double upper = ranked_value(values, count, count / 2);
    double lower = count % 2 ? upper : ranked_value(values, count, count / 2 - 1);
    return isinf(lower + upper) ? lower / 2 + upper / 2 : (lower + upper) / 2;
}

/* Of a sample, as in a spreadsheet. Measuring from the first value keeps the digits that large
 * values differ in, and scaling by a power of two keeps the squares within range. */
static inline double standard_deviation(const double *values, size_t count) {
    double largest = 0, mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        largest = maximum(largest, fabs(values[i]));
    double scale = largest > 1e100 ? 0x1p-600 : largest < 1e-100 ? 0x1p600 : 1;
    for (size_t i = 0; i < count; i++)
        mean += values[i] * scale - values[0] * scale;
    mean /= (double)count;
    for (size_t i = 0; i < count; i++) {
        double deviation = values[i] * scale - values[0] * scale - mean;
        squares += deviation * deviation;
    }
    return sqrt(squares / (double)(count - 1)) / scale;
}

/* pmt(rate, periods, present, future, at_start), as in a spreadsheet: money paid out is negative.
 * expm1 and log1p keep the digits of a small rate. */
static inline double payment(const double *values, size_t count) {
    double rate = values[0], periods = values[1], present = values[2];
    double total = count > 3 ? present + values[3] : present;
    if (periods == 0)
        return (double)NAN;
    if (rate == 0)
        return -total / periods;
    double gain = rate > -1 ? expm1(periods * log1p(rate)) : pow(1 + rate, periods) - 1;
    double at_end = -(present + total / gain) * rate;
    return count > 4 && values[4] != 0 ? at_end / (1 + rate) : at_end;
}

/* ---- Bits: two's complement, as wide as it takes ---- */

/* `operation` is one of & | ^. Numbers too wide for an integer type go 32 bits at a time. */
static inline double combine_bits(double a, double b, char operation) {
    if (!is_whole(a) || !is_whole(b))
        return (double)NAN;
    if (fabs(a) < 0x1p63 && fabs(b) < 0x1p63) {
        long long x = (long long)a, y = (long long)b;
        return (double)(operation == '&' ? x & y : operation == '|' ? x | y : x ^ y);
    }
    double high_a = floor(a / 0x1p32), high_b = floor(b / 0x1p32);
    return combine_bits(high_a, high_b, operation) * 0x1p32 +
           combine_bits(a - high_a * 0x1p32, b - high_b * 0x1p32, operation);
}

static inline double bitwise_and(double a, double b) {
    return combine_bits(a, b, '&');
}

static inline double bitwise_or(double a, double b) {
    return combine_bits(a, b, '|');
}

static inline double bitwise_xor(double a, double b) {
    return combine_bits(a, b, '^');
}

static inline double bitwise_not(double x) {
    return is_whole(x) ? -1 - x : (double)NAN;
}

/* No double has 1025 bits before its point, so a longer shift does no more than that one. */
static inline double shift_bits(double x, double count, int direction) {
    if (!is_whole(x) || !is_whole(count) || count < 0)
        return (double)NAN;
    return floor(ldexp(x, direction * (count < 1025 ? (int)count : 1025)));
}

static inline double shift_left(double x, double count) {
    return shift_bits(x, count, 1);
}

static inline double shift_right(double x, double count) {
    return shift_bits(x, count, -1);
}
