#include "driver/table/values/tally.h"

#include <stdlib.h>

#include "driver/eval/functions.h"
#include "lexer/base/memory.h"

const char *const aggregate_names[] = {"sum", "avg", "min", "max", "count", "stdev"};

static const Effort effort = {true, EXACT_DIGIT_LIMIT, .spare_digits = SPARE_DIGIT_LIMIT};

static Value *rest_of(Sum *sum) {
    if (!sum->rest)
        value_init(sum->rest = allocate(1, sizeof *sum->rest));
    return sum->rest;
}

static void add_product(mpq_t total, double a, double b) {
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    mpq_set_d(first, a);
    mpq_set_d(second, b);
    mpq_mul(first, first, second);
    mpq_add(total, total, first);
    mpq_clears(first, second, NULL);
}

/* Knuth's two-sum: leaves the rounded sum in `part`, and returns exactly what that lost. */
static inline double two_sum(double *part, double term) {
    double sum = *part + term, taken = sum - *part;
    double lost = (*part - (sum - taken)) + (term - taken);
    *part = sum;
    return lost;
}

static inline void add_to_sum(Sum *sum, double term) {
    double lost = two_sum(&sum->parts[1], two_sum(&sum->parts[0], term));
    if (lost != 0 && (lost = two_sum(&sum->parts[2], lost)) != 0)
        add_product(rest_of(sum)->rational, lost, 1);
}

/* These could overflow a part, or their squares could be lost. */
static void add_unusual(Tally *tally, double value, bool wants_square) {
    tally->is_rough |= fabs(value) > 1;
    if (!isfinite(value)) {
        tally->extreme += value;
        return;
    }
    add_product(rest_of(&tally->sum)->rational, value, 1);
    if (wants_square)
        add_product(rest_of(&tally->squares)->rational, value, value);
}

static inline void add_term(Tally *tally, double value, bool wants_square) {
    if (!(fabs(value) < WHOLE_NUMBER_LIMIT) ||
        (wants_square && value != 0 && fabs(value) < 1e-100)) {
        add_unusual(tally, value, wants_square);
        return;
    }
    add_to_sum(&tally->sum, value);
    tally->size += fabs(value);
    if (wants_square) {
        add_to_sum(&tally->squares, value * value);
        add_to_sum(&tally->squares, fma(value, value, -(value * value)));
    }
}

/* Adding 0 turns -0 into 0, or else the order of the rows would choose between them. */
static inline void offer_extreme(Tally *tally, Aggregate aggregate, double value) {
    double held = tally->count == 0 ? value : tally->extreme;
    tally->extreme = (aggregate == AGGREGATE_MIN ? minimum(held, value) : maximum(held, value)) + 0;
}

static bool is_extreme(Aggregate aggregate) {
    return aggregate == AGGREGATE_MIN || aggregate == AGGREGATE_MAX;
}

void tally_doubles(Tally *tallies, const size_t *places, Aggregate aggregate, const double *values,
                   size_t count) {
    bool sums = aggregate == AGGREGATE_SUM || aggregate == AGGREGATE_AVG;
    for (size_t i = 0; i < count; i++) {
        Tally *tally = &tallies[places[i]];
        if (sums)
            add_term(tally, values[i], false);
        else if (aggregate == AGGREGATE_STDEV)
            add_term(tally, values[i], true);
        else if (aggregate != AGGREGATE_COUNT)
            offer_extreme(tally, aggregate, values[i]);
        tally->count++;
    }
}

ExactStatus tally_exactly(Tally *tally, Aggregate aggregate, const Value *value) {
    Value *held = rest_of(&tally->sum), square;
    ExactStatus status = EXACT_OK;
    int sign = 0;
    if (is_extreme(aggregate)) {
        status = tally->count > 0 ? value_compare(value, held, &sign, &effort) : EXACT_OK;
        if (tally->count == 0 || sign == (aggregate == AGGREGATE_MIN ? -1 : 1))
            value_copy(held, value);
    } else if (aggregate != AGGREGATE_COUNT) {
        status = value_binary(TOKEN_ADD, held, value, &effort);
    }
    if (aggregate == AGGREGATE_STDEV && !status) {
        value_init(&square);
        value_copy(&square, value);
        if (!(status = value_binary(TOKEN_MUL, &square, value, &effort)))
            status = value_binary(TOKEN_ADD, rest_of(&tally->squares), &square, &effort);
        value_clear(&square);
    }
    tally->count++;
    return status;
}

static void merge_sums(Sum *into, const Sum *from) {
    for (size_t i = 0; i < SUM_PARTS; i++)
        add_to_sum(into, from->parts[i]);
    if (from->rest)
        value_binary(TOKEN_ADD, rest_of(into), from->rest, &effort);
}

void merge_tallies(Tally *into, const Tally *from, Aggregate aggregate) {
    if (!is_extreme(aggregate))
        into->extreme += from->extreme;
    else if (from->count > 0)
        offer_extreme(into, aggregate, from->extreme);
    merge_sums(&into->sum, &from->sum);
    merge_sums(&into->squares, &from->squares);
    into->count += from->count;
    into->size += from->size;
    into->is_rough |= from->is_rough;
}

static void get_total(Value *total, const Sum *sum) {
    if (sum->rest)
        value_copy(total, sum->rest);
    else
        mpq_set_ui(value_reset(total), 0, 1);
    for (size_t i = 0; i < SUM_PARTS; i++)
        if (sum->parts[i] != 0)
            add_product(total->rational, sum->parts[i], 1);
}

static ExactStatus divide(Value *value, uint64_t count) {
    Value divisor;
    value_init(&divisor);
    mpq_set_d(divisor.rational, (double)count);
    ExactStatus status = value_binary(TOKEN_DIV, value, &divisor, &effort);
    value_clear(&divisor);
    return status;
}

/* From the sum, to sqrt((squares - sum^2 / n) / (n - 1)). Being exact, it cannot cancel. */
static ExactStatus turn_into_deviation(Value *value, const Tally *tally) {
    Value mean;
    value_init(&mean);
    value_copy(&mean, value);
    ExactStatus status = divide(&mean, tally->count);
    status = status ? status : value_binary(TOKEN_MUL, &mean, value, &effort);
    get_total(value, &tally->squares);
    status = status ? status : value_binary(TOKEN_SUB, value, &mean, &effort);
    status = status ? status : divide(value, tally->count - 1);
    value_clear(&mean);
    return status ? status : value_call(find_builtin((Span){"sqrt", 4}), value, 1, &effort);
}

/* The sum is exact, but its terms were rounded: those of 0.1 + 0.2 - 0.3 leave 3e-17. If a decimal
 * is within their error of it, and is too short to be there by chance, the audit is told of it. */
static bool guess_truth(const Tally *tally, uint64_t divisor, Quantity *result) {
    double sum = result->value * (double)divisor, reach = tally->size * 0x1p-50;
    double scale = pow(10, fmin(floor(-log10(100 * reach)), 22)), units = rint(sum * scale);
    if (tally->is_rough || scale < 10 || fabs(sum - units / scale) > reach ||
        (divisor == 1 && sum == units / scale))
        return false;
    Value *truth = &result->truth.value;
    rational_from_shortest(value_reset(truth), units / scale);
    return !divide(truth, divisor) && value_to_double(truth) != result->value;
}

ExactStatus tally_result(const Tally *tally, Aggregate aggregate, const Evaluation *evaluation,
                         Quantity *result) {
    static const uint64_t fewest[] = {0, 1, 1, 1, 0, 2};
    Value *value = &result->truth.value;
    result->is_present = tally->count >= fewest[aggregate];
    result->value = aggregate == AGGREGATE_COUNT ? (double)tally->count : tally->extreme;
    result->has_truth = false;
    if (!result->is_present || aggregate == AGGREGATE_COUNT)
        return EXACT_OK;
    if (!evaluation->is_exact && (is_extreme(aggregate) || tally->extreme != 0)) {
        result->value = aggregate == AGGREGATE_STDEV ? NAN : result->value;
        return EXACT_OK;
    }
    get_total(value, &tally->sum);
    ExactStatus status = aggregate == AGGREGATE_AVG     ? divide(value, tally->count)
                         : aggregate == AGGREGATE_STDEV ? turn_into_deviation(value, tally)
                                                        : EXACT_OK;
    result->is_present = status == EXACT_OK;
    result->value = status ? 0 : value_to_double(value);
    /* The audit can then tell the true value of a sum of whole numbers that passes 2^53. */
    bool is_whole_sum = value_is_whole(value) && !tally->is_rough && aggregate == AGGREGATE_SUM;
    result->truth.provenance = is_whole_sum ? FROM_WHOLE_NUMBERS : FROM_FRACTIONS;
    result->has_truth = evaluation->is_exact || isinf(result->value) ||
                        (is_whole_sum && fabs(result->value) >= WHOLE_NUMBER_LIMIT);
    if (!result->has_truth && aggregate != AGGREGATE_STDEV &&
        guess_truth(tally, aggregate == AGGREGATE_AVG ? tally->count : 1, result)) {
        result->has_truth = evaluation->exact->has_guesses = true;
        result->truth.provenance = FROM_FRACTIONS;
    }
    return status;
}

static void sum_free(Sum *sum) {
    if (sum->rest)
        value_clear(sum->rest);
    free(sum->rest);
}

void tally_free(Tally *tally) {
    sum_free(&tally->sum);
    sum_free(&tally->squares);
}
