/* Summaries of repeated timings, by order statistics, which a few disturbed rounds do not move. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double median;
    double low, high; /* the quartiles */
} Spread;

/* With fewer, a sign test can tell no difference from noise. */
enum { FEWEST_ROUNDS = 6 };

typedef struct {
    Spread ratio; /* the baseline's time over the other's, round by round */
    /* The rounds do not show which is faster: a sign test fails at 5%, or they differ by under 2%,
     * which a change in code alignment alone can bring about. */
    bool within_noise;
    bool has_too_few_rounds; /* for that test, so even a wide gap is not sure */
} Speedup;

double seconds_now(void);
Spread spread_of(const double *samples, size_t count);
Speedup speedup_of(const double *baseline, const double *times, size_t count);
