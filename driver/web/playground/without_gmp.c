/* Takes the place of driver/exact/ in WebAssembly, which has no GMP. With no way to find a true
 * value, it warns of every result that may have been changed by rounding. */
#include <math.h>
#include <stdlib.h>

#include "driver/exact/exact.h"
#include "lexer/base/memory.h"

struct Exact {
    const char *warning; /* about the statement that has just run, or NULL */
};

Exact *exact_new(void) {
    return allocate(1, sizeof(Exact));
}

void exact_free(Exact *exact) {
    free(exact);
}

/* Claiming the true value has each later use of the name checked too. */
static bool suspect(void *data, Calculator *calculator, const Statement *statement, double value) {
    Exact *exact = data;
    bool met_edge = calculator->evaluator.met_edge;
    if (met_edge)
        exact->warning = "this may be wrong, as a rounding or comparison here turns on the last "
                         "digits of a double";
    else if (statement->kind == STATEMENT_VALUE && value == floor(value) &&
             fabs(value) < PLAIN_NUMBER_LIMIT)
        exact->warning = "this may be wrong, as a double cannot hold every whole number past 2^53";
    return !met_edge;
}

void exact_set_style(Exact *exact, Calculator *calculator, NumberStyle style) {
    (void)style;
    calculator->auditor = (Auditor){.check = suspect, .data = exact, .threshold = INFINITY};
}

char *exact_take_warning(Exact *exact) {
    const char *warning = exact->warning;
    exact->warning = NULL;
    return warning ? format_string("%s", warning) : NULL;
}

Shown exact_take_shown(Exact *exact, double answer) {
    (void)answer;
    return (Shown){.warning = exact_take_warning(exact)};
}
