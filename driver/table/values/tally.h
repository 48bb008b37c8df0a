/* The aggregates of a summary. Sums are exact, and are rounded once at the end, so they depend
 * neither on the order of the rows nor on how those were shared among threads.
 *
 * A sum is kept as a few doubles that add up to it. Adding 0.1 to {1e9, 0} leaves the rounded sum
 * in the first, and what the rounding lost in the second. What the last loses goes to a rational.
 */
#pragma once

#include <math.h>

#include "driver/table/values/evaluation.h"

typedef enum {
    AGGREGATE_SUM,
    AGGREGATE_AVG,
    AGGREGATE_MIN,
    AGGREGATE_MAX,
    AGGREGATE_COUNT,
    AGGREGATE_STDEV,
    NO_AGGREGATE
} Aggregate;

extern const char *const aggregate_names[NO_AGGREGATE];

enum { SUM_PARTS = 3 };

typedef struct {
    double parts[SUM_PARTS];
    Value *rest; /* NULL until needed. Under --exact it is the whole sum, or min or max. */
} Sum;

/* All zeros is a new one. */
typedef struct {
    uint64_t count;
    Sum sum, squares;
    double size;    /* the sum with no signs, which bounds the error that the terms came with */
    double extreme; /* for min and max; else the sum of any infinities and NaNs */
    bool is_rough;  /* a term was too large to be trusted as a whole number */
} Tally;

/* Adds each of `values` to the tally at `tallies[places[i]]`. */
void tally_doubles(Tally *tallies, const size_t *places, Aggregate aggregate, const double *values,
                   size_t count);
ExactStatus tally_exactly(Tally *tally, Aggregate aggregate, const Value *value);

/* For tallies of doubles. */
void merge_tallies(Tally *into, const Tally *from, Aggregate aggregate);

/* It is missing if there were too few values, as for the average of none. */
ExactStatus tally_result(const Tally *tally, Aggregate aggregate, const Evaluation *evaluation,
                         Quantity *result);
void tally_free(Tally *tally);
