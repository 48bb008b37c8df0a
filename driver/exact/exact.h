/* --exact: the same statements and names as driver/eval, but in GMP's rationals. The literal 0.1 is
 * read from its digits as 1/10, so `0.1+0.2` is 3/10, which prints as 0.3, and `1/3+1/4` prints as
 * 7/12. Nothing is rounded: `sqrt(2)` is an error. exact.c walks the postfix, rational.c has the
 * operators, functions.c the built-in functions, and print.c writes the results. */
#pragma once

#include "driver/eval/calculator.h"

/* The rational values of a calculator's variables and of its `ans`. */
typedef struct Exact Exact;

Exact *exact_new(void);
void exact_free(Exact *exact);

/* As calculator_run(). Every statement of that calculator must come this way. */
Outcome exact_run(Exact *exact, Calculator *calculator);

/* As format_rational(): the variable with this index among the bindings, or `ans`. */
char *exact_format_variable(const Exact *exact, size_t index, int precision);
char *exact_format_answer(const Exact *exact, int precision);
