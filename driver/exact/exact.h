/* True values, for the program alone: the same statements and names as driver/eval, without its
 * rounding. The literal 0.1 is read from its digits as 1/10, so `0.1+0.2` is 3/10, which prints as
 * 0.3. `sqrt(2)` has no such form. It is kept as a formula, and with `--digits 50` its bounds are
 * narrowed until both print alike.
 *
 *     evaluate.c                 runs the postfix on a stack of values
 *     value.c, real_functions.c  operators and functions on a value, which is either
 *       rational.c, functions.c    one of GMP's rationals, or
 *       real.c, interval.c         a formula, with bounds from MPFR
 *       separation.c               and the proof that such a formula is exactly 0
 *     print.c                    writes the results
 *
 * --exact computes this way. Without it, audit.c still does so to check a double that may be wrong.
 * This header is all that other folders need, and it includes nothing of GMP. */
#pragma once

#include "driver/eval/calculator.h"
#include "driver/eval/number_text.h"
#include "driver/exact/status.h"

/* Belongs to one calculator, whose statements may go either way from one to the next. */
typedef struct Exact Exact;

Exact *exact_new(void);
void exact_free(Exact *exact);

/* Says how values will be printed, and has the calculator's doubles audited from now on. */
void exact_set_style(Exact *exact, Calculator *calculator, NumberStyle style);

/* As calculator_run(). The calculator itself gets the nearest double. */
Outcome exact_run(Exact *exact, Calculator *calculator);

/* The texts are the taker's to free. */
typedef struct {
    char *text;    /* or NULL, if the shortest form of the double will do */
    char *warning; /* or NULL */
} Shown;

/* What to show for the value just computed, either way, which the calculator has as `answer`. */
Shown exact_take_shown(Exact *exact, double answer);

/* The warning about the assignment just made, for the caller to free; or NULL. */
char *exact_take_warning(Exact *exact);

/* The variable with this index among the bindings, for the caller to free. While computing in
 * doubles, its true value is shown only if that is whole. */
char *exact_format_variable(const Exact *exact, const Calculator *calculator, size_t index,
                            bool in_doubles);
