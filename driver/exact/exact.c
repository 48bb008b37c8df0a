#include "driver/exact/exact.h"

#include <float.h>
#include <stdlib.h>

#include "driver/exact/print.h"
#include "driver/exact/state.h"
#include "lexer/base/memory.h"

static const Effort full_effort = {true, EXACT_DIGIT_LIMIT, SPARE_DIGIT_LIMIT, NULL, NULL};

/* GMP and MPFR would abort; these end with a message. */
static void *gmp_allocate(size_t size) {
    return reallocate(NULL, size, 1);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(block, size, 1);
}

Exact *exact_new(void) {
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
    Exact *exact = allocate(1, sizeof *exact);
    store_init(&exact->store);
    return exact;
}

void exact_forget_shown(Exact *exact) {
    free(exact->shown.text);
    free(exact->shown.warning);
    exact->shown = (Shown){0};
}

void exact_free(Exact *exact) {
    store_free(&exact->store);
    exact_forget_shown(exact);
    free(exact->unaudited);
    free(exact);
    mpfr_free_cache();
}

void exact_set_style(Exact *exact, Calculator *calculator, NumberStyle style) {
    exact->style = style;
    calculator->auditor = exact_auditor(exact);
}

char *exact_take_warning(Exact *exact) {
    char *warning = exact->shown.warning;
    exact->shown.warning = NULL;
    return warning;
}

Shown exact_take_shown(Exact *exact, double answer) {
    Shown shown = exact->shown;
    exact->shown = (Shown){0};
    if (!shown.text && (style_rounds(exact->style) || style_has_base(exact->style)))
        shown.text = format_double(answer, exact->style);
    return shown;
}

/* A value whose digits cannot be settled is an error, so it is written before it becomes `ans`. */
static bool write_result(Exact *exact, ExactRun *run, const Value *value, const Expression *whole) {
    exact_forget_shown(exact);
    ExactStatus status = format_value(value, exact->style, &run->effort, &exact->shown.text);
    size_t root = node_token(whole->nodes[whole->count - 1]);
    if (status != EXACT_UNSETTLED)
        return status == EXACT_OK || refuse_status(status, whole->tokens, root, &run->error);
    set_error(&run->error, ERROR_LIMIT, root,
              "cannot settle the result within the limit of " SPARE_DIGITS_IN_WORDS ": ");
    if (!exact->style.has_decimals && mpfi_has_zero(real_bounds(value->real)))
        return extend_error(&run->error, "it may be 0, which has no significant digits; "
                                         "--decimals N asks for places instead");
    return extend_error(&run->error, "it may lie halfway between two roundings");
}

/* Without --digits the result must be rational, but the way there need not be, as in floor(pi). If
 * the result is not, the error is at the first step that was not. */
static Value *find_value(ExactRun *run, const Expression *expression) {
    ExactRun again = *run;
    Value *value = evaluate_exactly(run, expression);
    if (value || run->status != EXACT_NOT_RATIONAL || run->effort.allows_reals)
        return value;
    again.effort.allows_reals = true;
    value = evaluate_exactly(&again, expression);
    if (value ? value->real != NULL : again.error.kind != ERROR_INTERRUPTED)
        return NULL;
    *run = again;
    return value;
}

static bool carry_out(Exact *exact, ExactRun *run, const Statement *statement) {
    Value *value = find_value(run, &statement->expression);
    if (!value || (statement->kind == STATEMENT_VALUE &&
                   !write_result(exact, run, value, &statement->expression)))
        return false;
    double nearest = value_to_double(value);
    store_result(&exact->store, run->calculator, statement->kind, value, run->provenance);
    return calculator_store(run->calculator, statement, nearest, true) ||
           set_memory_error(&run->error);
}

Outcome exact_run(Exact *exact, Calculator *calculator) {
    Statement statement;
    /* Definitions, and statements that are refused for their form, involve no numbers. */
    if (!classify_statement(&calculator->reader, &statement, &calculator->error) ||
        statement.kind == STATEMENT_DEFINITION)
        return calculator_run(calculator);
    calculator_catch_up(calculator);
    ExactRun run = {.store = &exact->store, .calculator = calculator, .effort = full_effort};
    run.effort.allows_reals = style_rounds(exact->style);
    if (carry_out(exact, &run, &statement))
        return statement.kind == STATEMENT_VALUE ? OUTCOME_VALUE : OUTCOME_DEFINED;
    calculator->error = run.error;
    locate_error(&calculator->reader, &calculator->error);
    return OUTCOME_ERROR;
}

char *exact_format_variable(const Exact *exact, const Calculator *calculator, size_t index,
                            bool in_doubles) {
    const Binding *binding = &calculator->evaluator.scope.bindings.items[index];
    const TrueValue *variable =
        binding->has_true_value ? &exact->store.variables.items[index] : NULL;
    if (!variable || variable->provenance == FROM_FAILURE ||
        (in_doubles && !value_is_whole(&variable->value)))
        return format_double(binding->value, exact->style);
    NumberStyle style = exact->style;
    if (variable->value.real && !style_rounds(style))
        style.digits = DBL_DECIMAL_DIG;
    char *text = NULL;
    format_value(&variable->value, style, &full_effort, &text);
    return text ? text : format_string("(its digits cannot be settled)");
}
