/* Direct evaluation of postfix nodes in doubles: one loop and one stack. */
#pragma once

#include <signal.h>

#include "driver/eval/resolve.h"

/* All zeros is a new one. */
typedef struct {
    Scope scope;
    bool ieee; /* lets infinity and NaN through */
    /* If set, a non-zero value there ends the evaluation at the next call of a user function. */
    const volatile sig_atomic_t *interrupted;
    /* The last evaluation met one of doubts.h's doubts, or a name that came from one. */
    bool may_be_rounded;
    bool met_edge;    /* that doubt was about an edge */
    bool read_answer; /* it used `ans` */
    size_t calls;     /* of user functions, in it */

    double *values;
    uint32_t *origins;  /* for each value, a token within the operand that gave it */
    uint32_t *if_links; /* of the current statement */
    size_t value_capacity, origin_capacity, link_capacity;
} Evaluator;

void evaluator_free(Evaluator *evaluator);

/* Gives a statement's own expression its `if_links`. They last until the next call. */
bool prepare_branches(Evaluator *evaluator, Expression *expression, Error *error);

/* The error is not located. */
bool evaluate(Evaluator *evaluator, const Expression *expression, double *result, Error *error);

/* How many of the values from `bottom` up to `top` are arguments of the call named at `token`. A
 * call's node does not say, but its arguments are the values that come from later tokens. In
 * `1 + max(2, 3)` the stack holds 1 2 3, from tokens 0 4 6, and `max` is token 2: it has two. */
static inline size_t count_arguments(const uint32_t *origins, size_t bottom, size_t top,
                                     size_t token) {
    size_t first = top;
    while (first > bottom && origins[first - 1] > token)
        first--;
    return top - first;
}

/* Fails with ERROR_INTERRUPTED once the evaluator's flag is set. */
bool check_interruption(const Evaluator *evaluator, size_t token, Error *error);
