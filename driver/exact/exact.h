/* --exact: the same statements and names, evaluated in rationals. */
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
