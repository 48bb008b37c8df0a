/* True values, for the program alone: the same statements and names as driver/eval, without its
 * rounding. The literal 0.1 is read from its digits as 1/10, so `0.1+0.2` is 3/10, which prints as
 * 0.3. `sqrt(2)` has no such form. It is kept as a formula, and with `--digits 50` its bounds are
 * narrowed until both print alike.
 *
 *     walk.c                     runs the postfix on a stack of values
 *     value.c, real_functions.c  operators and functions on a value, which is either
 *       rational.c, functions.c    one of GMP's rationals, or
 *       real.c, interval.c         a formula, with bounds from MPFR
 *     print.c                    writes the results
 *
 * --exact computes this way. Without it, audit.c still does so to check a double that may be wrong.
 */
#pragma once

#include "driver/eval/number_text.h"
#include "driver/exact/walk.h"

/* What to show for the last value. The texts are the taker's to free. */
typedef struct {
    char *text;    /* or NULL, to print the calculator's double */
    char *warning; /* or NULL */
} Shown;

/* Belongs to one calculator, whose statements may go either way from one to the next. */
typedef struct Exact {
    Store store;
    NumberStyle style;
    Shown shown;
    Function *unaudited;    /* the statement that gave `ans`, if its audit has been put off */
    size_t unaudited_calls; /* that it made in doubles */
} Exact;

Exact *exact_new(void);
void exact_free(Exact *exact);

/* As calculator_run(). The calculator itself gets the nearest double. */
Outcome exact_run(Exact *exact, Calculator *calculator);

static inline Shown exact_take_shown(Exact *exact) {
    Shown shown = exact->shown;
    exact->shown = (Shown){0};
    return shown;
}

void exact_forget_shown(Exact *exact);

/* The true value of the variable with this index among the bindings, for the caller to free. NULL
 * if its double is all that is known, or all that should be shown while computing in doubles. */
char *exact_format_variable(const Exact *exact, const Calculator *calculator, size_t index,
                            bool in_doubles);
