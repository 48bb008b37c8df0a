#include "driver/exact/audit.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/exact/print.h"
#include "parsers/base/memory.h"

/* Nobody asked for an audit, so it must be quick. Whole numbers that fit a double have at most 309
 * digits, so only fractions, or a path that the doubles did not take, come near these. */
enum { AUDIT_DIGIT_LIMIT = 2000, AUDIT_SPARE_DIGITS = 350, AUDIT_SPARE_CALLS = 10000 };

enum { DIGITS_OF_A_DOUBLE = 16 };

/* The size from which the style shows digits that a double does not have. 17 significant digits are
 * allowed, being the usual way to name a double. */
static double too_many_digits_from(NumberStyle style) {
    if (style.has_decimals)
        return pow(10, DIGITS_OF_A_DOUBLE - style.decimals);
    return style.digits > DBL_DECIMAL_DIG ? 0 : INFINITY;
}

static bool prints_as_integer(double value, NumberStyle style) {
    return isfinite(value) && value == floor(value) &&
           (fabs(value) < PLAIN_NUMBER_LIMIT || style.has_decimals || style_has_base(style));
}

/* A large double is printed with all its own digits, which is right for 2^63. But 1.23456789e20 is
 * no double, and there it is the shortest digits, padded with zeros, that are right. */
static bool may_need_padding(double value, NumberStyle style) {
    return fabs(value) > WHOLE_NUMBER_LIMIT && prints_as_integer(value, style) &&
           style.digits == SHORTEST;
}

static bool is_shortest_decimal(const Value *truth, double value) {
    mpq_t shortest;
    mpq_init(shortest);
    rational_from_shortest(shortest, value);
    bool is_equal = !truth->real && mpq_equal(shortest, truth->rational);
    mpq_clear(shortest);
    return is_equal;
}

/* With no truth the walk failed, which under --ieee is only to be expected, as for 1/(1/0). */
static bool is_whole_arithmetic(const Walk *walk, const Value *truth) {
    if (walk->provenance != FROM_WHOLE_NUMBERS)
        return false;
    return truth ? !truth->real : !walk->met_fraction && !walk->calculator->evaluator.ieee;
}

static char *whole_number_warning(const char *true_text) {
    if (!true_text)
        return format_string("this result cannot be trusted: a double cannot hold every whole "
                             "number past 2^53, and the true value was not found; try --exact");
    return format_string("the true value is %s, but a double cannot hold every whole number past "
                         "2^53; use --exact",
                         true_text);
}

/* Compares the double with the truth, which may be NULL, as each would be printed. */
static void judge(Exact *exact, const Walk *walk, const Value *truth, double value) {
    Auditor *auditor = &walk->calculator->auditor;
    bool is_whole = is_whole_arithmetic(walk, truth) && prints_as_integer(value, exact->style) &&
                    walk->calculator->evaluator.may_be_rounded;
    bool is_long = fabs(value) >= auditor->threshold && isfinite(value);
    bool is_padded =
        truth && may_need_padding(value, exact->style) && is_shortest_decimal(truth, value);
    if (!is_whole && !is_long && !is_padded)
        return;
    char *true_text = NULL;
    if (truth)
        format_value(truth, exact->style, &walk->effort, &true_text);
    if (is_padded) {
        exact->shown.text = true_text;
        return;
    }
    exact->shown.text = format_double(value, exact->style);
    bool is_right = true_text && strcmp(true_text, exact->shown.text) == 0;
    if (!is_right && is_whole) {
        exact->shown.warning = whole_number_warning(true_text);
    } else if (!is_right) {
        exact->shown.warning = format_string(
            "a double has only about %d significant digits, so any more are not to be trusted; "
            "--exact gets them all right",
            DIGITS_OF_A_DOUBLE);
        auditor->threshold = INFINITY; /* once is enough */
    }
    free(true_text);
}

static bool audit(void *data, Calculator *calculator, const Statement *statement, double value) {
    Exact *exact = data;
    bool is_printed = statement->kind == STATEMENT_VALUE;
    Walk walk = {
        .store = &exact->store,
        .calculator = calculator,
        .effort = {true, AUDIT_DIGIT_LIMIT, AUDIT_SPARE_DIGITS, NULL},
        .is_audit = true,
        .refuses_fractions =
            fabs(value) < calculator->auditor.threshold && !may_need_padding(value, exact->style),
        .call_limit = 2 * calculator->evaluator.calls + AUDIT_SPARE_CALLS,
    };
    exact_forget_shown(exact);
    Value *truth = walk_expression(&walk, &statement->expression);
    if (is_printed)
        judge(exact, &walk, truth, value);
    /* A formula is not kept: in a long script each would hold on to all those before it. */
    if (truth ? truth->real != NULL : !is_whole_arithmetic(&walk, NULL))
        return false;
    store_result(&exact->store, calculator, statement, truth,
                 truth ? walk.provenance : FROM_FAILURE);
    return true;
}

void start_auditing(Exact *exact, Calculator *calculator) {
    calculator->auditor = (Auditor){audit, exact, too_many_digits_from(exact->style)};
}
