/* median(), stdev() and pmt() on any values. */
#include <string.h>

#include "driver/exact/value.h"

/* A run of operations that stops at the first to fail. */
typedef struct {
    const Effort *effort;
    ExactStatus status;
} Calculation;

static void apply(Calculation *calculation, Value *a, TokenKind kind, const Value *b) {
    if (calculation->status == EXACT_OK)
        calculation->status = value_binary(kind, a, b, calculation->effort);
}

static void apply_whole(Calculation *calculation, Value *a, TokenKind kind, long whole) {
    Value b;
    value_init(&b);
    mpq_set_si(b.rational, whole, 1);
    apply(calculation, a, kind, &b);
    value_clear(&b);
}

static int compare(Calculation *calculation, const Value *a, const Value *b) {
    int order = 0;
    if (calculation->status == EXACT_OK)
        calculation->status = value_compare(a, b, &order, calculation->effort);
    return order;
}

static bool is_zero(Calculation *calculation, const Value *value) {
    int sign = 0;
    if (calculation->status == EXACT_OK)
        calculation->status = value_sign(value, &sign, calculation->effort);
    return sign == 0;
}

/* Quickselect: puts the value of this rank where sorting would, and no larger one before it. */
static void select_rank(Calculation *calculation, Value *values, size_t count, size_t rank) {
    for (size_t low = 0, high = count, seed = 1; high - low > 1;) {
        seed = seed * 1103515245 + 12345;
        value_swap(&values[low], &values[low + (seed >> 8) % (high - low)]);
        size_t equal = low, larger = high; /* where those start; values[equal] is the pivot */
        for (size_t at = low + 1; at < larger;) {
            int order = compare(calculation, &values[at], &values[equal]);
            if (order < 0)
                value_swap(&values[equal++], &values[at]);
            if (order > 0)
                value_swap(&values[at], &values[--larger]);
            at += order <= 0;
        }
        if (rank >= equal && rank < larger)
            return;
        *(rank < equal ? &high : &low) = rank < equal ? equal : larger;
    }
}

static void median(Calculation *calculation, Value *values, size_t count) {
    size_t middle = count / 2;
    select_rank(calculation, values, count, middle);
    if (count % 2 == 0) {
        select_rank(calculation, values, middle, middle - 1);
        apply(calculation, &values[middle], TOKEN_ADD, &values[middle - 1]);
        apply_whole(calculation, &values[middle], TOKEN_DIV, 2);
    }
    value_swap(&values[0], &values[middle]);
}

static void standard_deviation(Calculation *calculation, Value *values, size_t count) {
    Value mean;
    value_init(&mean);
    for (size_t i = 0; i < count; i++)
        apply(calculation, &mean, TOKEN_ADD, &values[i]);
    apply_whole(calculation, &mean, TOKEN_DIV, (long)count);
    for (size_t i = 0; i < count; i++) {
        apply(calculation, &values[i], TOKEN_SUB, &mean);
        apply_whole(calculation, &values[i], TOKEN_POW, 2);
        if (i > 0)
            apply(calculation, &values[0], TOKEN_ADD, &values[i]);
    }
    apply_whole(calculation, &values[0], TOKEN_DIV, (long)count - 1);
    if (calculation->status == EXACT_OK)
        calculation->status =
            value_call(find_builtin((Span){"sqrt", 4}), values, 1, calculation->effort);
    value_clear(&mean);
}

/* With g = (1 + rate)^periods: -(present * g + future) * rate / (g - 1). */
static void payment(Calculation *calculation, Value *arguments, size_t count) {
    Value *rate = &arguments[0], *periods = &arguments[1], *owed = &arguments[2], factor, growth;
    bool is_free = is_zero(calculation, rate);
    value_init(&factor);
    value_init(&growth);
    value_copy(&factor, rate);
    apply_whole(calculation, &factor, TOKEN_ADD, 1);
    value_copy(&growth, &factor);
    apply(calculation, &growth, TOKEN_POW, periods);
    apply(calculation, owed, TOKEN_MUL, &growth);
    if (count > 3)
        apply(calculation, owed, TOKEN_ADD, &arguments[3]);
    apply_whole(calculation, &growth, TOKEN_SUB, 1);
    if (!is_free)
        apply(calculation, owed, TOKEN_MUL, rate);
    apply(calculation, owed, TOKEN_DIV, is_free ? periods : &growth);
    if (count > 4 && !is_zero(calculation, &arguments[4]))
        apply(calculation, owed, TOKEN_DIV, &factor);
    apply_whole(calculation, owed, TOKEN_MUL, -1);
    value_swap(&arguments[0], owed);
    value_clear(&factor);
    value_clear(&growth);
}

ExactStatus value_call_on_list(const Builtin *builtin, Value *arguments, size_t count,
                               const Effort *effort) {
    Calculation calculation = {effort, EXACT_OK};
    if (strcmp(builtin->name, "median") == 0)
        median(&calculation, arguments, count);
    else if (strcmp(builtin->name, "stdev") == 0)
        standard_deviation(&calculation, arguments, count);
    else
        payment(&calculation, arguments, count);
    return calculation.status;
}
