/* Prints each liberty that the compiler's flags have taken with IEEE arithmetic. flags.sh builds it
 * once for each flag, which would take too long with the whole library. */
#include <math.h>
#include <stdio.h>

/* Volatile, so that the compiler must work with unknown values. */
static volatile double one = 1, five = 5, negative_zero = -0.0, near_one = 1 + 0x1p-30L;
static volatile double not_a_number = NAN, infinity = INFINITY, smallest_normal = 0x1p-1022L;
static volatile double sticky_half_ulp = 0x1p-53L + 0x1p-105L, stored;
static volatile long double long_one = 1;

static double kept(double value) {
    stored = value;
    return stored;
}

static void expect(int holds, const char *liberty) {
    if (!holds)
        puts(liberty);
}

int main(void) {
    double x = near_one;
    expect(kept(one + 0x1p70 - 0x1p70) == 0, "regroups");
    expect(kept(five / 3) == kept(five / kept(3)), "multiplies by reciprocals");
    expect(kept(x * x - one) == 0x1p-29, "fuses");
    expect(kept(one + sticky_half_ulp) > 1, "rounds twice");
    expect(kept(one / kept(negative_zero + 0.0)) > 0, "ignores the sign of zero");
    expect(isnan(not_a_number), "assumes that there is no NaN");
    expect(isinf(infinity), "assumes that there is no infinity");
    expect(kept(smallest_normal / 2) > 0, "flushes subnormal numbers");
    expect(kept(0.1) == kept(one / kept(10)), "shortens constants");
    expect(long_one + 0x1p-60L > 1, "shortens long doubles");
    return 0;
}
