/* Takes the place of driver/exact/ in WebAssembly, which has no GMP. With no way to find a true
 * value, it warns of every whole number that may have been rounded. */
#include <math.h>
#include <stdlib.h>

#include "driver/exact/exact.h"
#include "lexer/base/memory.h"

struct Exact {
    bool is_suspect; /* the value that is about to be shown */
};

Exact *exact_new(void) {
    return allocate(1, sizeof(Exact));
}

void exact_free(Exact *exact) {
    free(exact);
}

/* Claiming the true value has each later use of the name checked too. */
static bool suspect(void *data, Calculator *calculator, const Statement *statement, double value) {
    (void)calculator;
    ((Exact *)data)->is_suspect = statement->kind == STATEMENT_VALUE && value == floor(value) &&
                                  fabs(value) < PLAIN_NUMBER_LIMIT;
    return true;
}

void exact_set_style(Exact *exact, Calculator *calculator, NumberStyle style) {
    (void)style;
    calculator->auditor = (Auditor){.check = suspect, .data = exact, .threshold = INFINITY};
}

Shown exact_take_shown(Exact *exact, double answer) {
    (void)answer;
    Shown shown = {0};
    if (exact->is_suspect)
        shown.warning = format_string("this may be wrong, as a double cannot hold every whole "
                                      "number past 2^53; the native program has --exact");
    exact->is_suspect = false;
    return shown;
}
