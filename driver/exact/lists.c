/* median(), stdev() and pmt() on any values. */
#include <string.h>

#include "driver/exact/value.h"

/* A run of operations that stops at the first to fail. */
typedef struct {
    const Effort *effort;
    ExactStatus status;
} Steps;

static void apply(Steps *steps, Value *a, TokenKind kind, const Value *b) {
    if (steps->status == EXACT_OK)
        steps->status = value_binary(kind, a, b, steps->effort);
}

static void apply_whole(Steps *steps, Value *a, TokenKind kind, long whole) {
    Value b;
    value_init(&b);
    mpq_set_si(b.rational, whole, 1);
    apply(steps, a, kind, &b);
    value_clear(&b);
}

static int compare(Steps *steps, const Value *a, const Value *b) {
    int order = 0;
    if (steps->status == EXACT_OK)
        steps->status = value_compare(a, b, &order, steps->effort);
    return order;
}

static bool is_zero(Steps *steps, const Value *value) {
    int sign = 0;
    if (steps->status == EXACT_OK)
        steps->status = value_sign(value, &sign, steps->effort);
    return sign == 0;
}

/* Quickselect: puts the value of this rank where sorting would, and no larger one before it. */
static void select_rank(Steps *steps, Value *values, size_t count, size_t rank) {
    for (size_t low = 0, high = count, seed = 1; high - low > 1;) {
        seed = seed * 1103515245 + 12345;
        value_swap(&values[low], &values[low + (seed >> 8) % (high - low)]);
        size_t equal = low, larger = high; /* where those start; values[equal] is the pivot */
        for (size_t at = low + 1; at < larger;) {
            int order = compare(steps, &values[at], &values[equal]);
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

static void median(Steps *steps, Value *values, size_t count) {
    size_t middle = count / 2;
    select_rank(steps, values, count, middle);
    if (count % 2 == 0) {
        select_rank(steps, values, middle, middle - 1);
        apply(steps, &values[middle], TOKEN_ADD, &values[middle - 1]);
        apply_whole(steps, &values[middle], TOKEN_DIV, 2);
    }
    value_swap(&values[0], &values[middle]);
}

static void standard_deviation(Steps *steps, Value *values, size_t count) {
    Value mean;
    value_init(&mean);
    for (size_t i = 0; i < count; i++)
        apply(steps, &mean, TOKEN_ADD, &values[i]);
    apply_whole(steps, &mean, TOKEN_DIV, (long)count);
    for (size_t i = 0; i < count; i++) {
        apply(steps, &values[i], TOKEN_SUB, &mean);
        apply_whole(steps, &values[i], TOKEN_POW, 2);
        if (i > 0)
            apply(steps, &values[0], TOKEN_ADD, &values[i]);
    }
    apply_whole(steps, &values[0], TOKEN_DIV, (long)count - 1);
    if (steps->status == EXACT_OK)
        steps->status = value_call(find_builtin((Span){"sqrt", 4}), values, 1, steps->effort);
    value_clear(&mean);
}

/* With g = (1 + rate)^periods: -(present * g + future) * rate / (g - 1). */
static void payment(Steps *steps, Value *arguments, size_t count) {
    Value *rate = &arguments[0], *periods = &arguments[1], *owed = &arguments[2], factor, growth;
    bool is_free = is_zero(steps, rate);
    value_init(&factor);
    value_init(&growth);
    value_copy(&factor, rate);
    apply_whole(steps, &factor, TOKEN_ADD, 1);
    value_copy(&growth, &factor);
    apply(steps, &growth, TOKEN_POW, periods);
    apply(steps, owed, TOKEN_MUL, &growth);
    if (count > 3)
        apply(steps, owed, TOKEN_ADD, &arguments[3]);
    apply_whole(steps, &growth, TOKEN_SUB, 1);
    if (!is_free)
        apply(steps, owed, TOKEN_MUL, rate);
    apply(steps, owed, TOKEN_DIV, is_free ? periods : &growth);
    if (count > 4 && !is_zero(steps, &arguments[4]))
        apply(steps, owed, TOKEN_DIV, &factor);
    apply_whole(steps, owed, TOKEN_MUL, -1);
    value_swap(&arguments[0], owed);
    value_clear(&factor);
    value_clear(&growth);
}

ExactStatus value_call_on_list(const Builtin *builtin, Value *arguments, size_t count,
                               const Effort *effort) {
    Steps steps = {effort, EXACT_OK};
    if (strcmp(builtin->name, "median") == 0)
        median(&steps, arguments, count);
    else if (strcmp(builtin->name, "stdev") == 0)
        standard_deviation(&steps, arguments, count);
    else
        payment(&steps, arguments, count);
    return steps.status;
}
