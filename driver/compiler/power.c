/* Multiplying x by itself would round at each step, and give other bits than pow(). So each step's
 * rounding error is carried along, which gives the power to some 100 bits. glibc's pow(),
 * from 2.28, is off by under 0.02 of a last place before its final rounding, for results of the
 * sizes allowed here. Unless the power is about that near to halfway between two doubles, both must
 * therefore round to the same one. One in 14 is too near, and is left to pow(). */
#include "driver/compiler/power.h"

#include <stdlib.h>

#include "driver/eval/arithmetic.h"

#if (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 28) && (defined __x86_64__ || defined __aarch64__)

#ifdef __x86_64__
#define WITH_FMA __attribute__((target("fma")))
#define HAS_FMA __builtin_cpu_supports("fma")
#else
#define WITH_FMA
#define HAS_FMA true
#endif

enum { LARGEST_EXPONENT = 64 };

WITH_FMA static double whole_power(double base, double exponent) {
    unsigned count = (unsigned)fabs(exponent);
    double power = base, error = 0;
    for (unsigned bit = 1U << 30 >> __builtin_clz(count); bit > 0; bit >>= 1) {
        double square = power * power;
        error = __builtin_fma(power + power, error, __builtin_fma(power, power, -square));
        power = square;
        if (count & bit) {
            power = square * base;
            error = __builtin_fma(error, base, __builtin_fma(square, base, -power));
        }
    }
    if (exponent < 0) {
        double inverse = 1 / power;
        error = inverse * __builtin_fma(-inverse, error, __builtin_fma(-inverse, power, 1));
        power = inverse;
    }
    double rounded = power + error, rest = error - (rounded - power);
    bool is_clear = rounded + rest * 1.08 == rounded;
    return is_clear && fabs(rounded) > 0x1p-200 && fabs(rounded) < 0x1p200 ? rounded
                                                                           : pow(base, exponent);
}

PowerFunction *power_function(double exponent) {
    if (exponent == 2)
        return raise_to_power;
    bool is_small = fabs(exponent) <= LARGEST_EXPONENT && exponent == (int)exponent;
    return is_small && exponent != 0 && HAS_FMA ? whole_power : pow;
}

#else

PowerFunction *power_function(double exponent) {
    return exponent == 2 ? raise_to_power : pow;
}

#endif
