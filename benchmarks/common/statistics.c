#include "benchmarks/common/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "lexer/base/memory.h"

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int compare_doubles(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static double quantile(const double *sorted, size_t count, double fraction) {
    double place = fraction * (double)(count - 1);
    size_t below = (size_t)place, above = below + 1 < count ? below + 1 : below;
    return sorted[below] + (sorted[above] - sorted[below]) * (place - (double)below);
}

Spread spread_of(const double *samples, size_t count) {
    double *sorted = memcpy(allocate(count, sizeof *sorted), samples, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_doubles);
    Spread spread = {quantile(sorted, count, 0.5), quantile(sorted, count, 0.25),
                     quantile(sorted, count, 0.75)};
    free(sorted);
    return spread;
}

/* The chance that a fair coin comes out at least this unevenly. */
static double sign_test(size_t wins, size_t count) {
    size_t fewer = wins < count - wins ? wins : count - wins;
    double chance = 0, term = ldexp(2, -(int)count);
    for (size_t heads = 0; heads <= fewer; heads++) {
        chance += term;
        term *= (double)(count - heads) / (double)(heads + 1);
    }
    return chance;
}

Speedup speedup_of(const double *baseline, const double *times, size_t count) {
    double *ratios = allocate(count, sizeof *ratios);
    size_t wins = 0;
    for (size_t i = 0; i < count; i++) {
        ratios[i] = baseline[i] / times[i];
        wins += ratios[i] > 1;
    }
    Spread ratio = spread_of(ratios, count);
    free(ratios);
    bool has_too_few = count < FEWEST_ROUNDS;
    bool is_mixed = has_too_few ? wins > 0 && wins < count : sign_test(wins, count) > 0.05;
    return (Speedup){ratio, is_mixed || fabs(ratio.median - 1) < 0.02, has_too_few};
}
