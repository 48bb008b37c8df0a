/* Functions written in C: when they are called, and what they may do. */
#include <math.h>

#include "driver/library/exprlab.h"
#include "tests/support/test.h"

typedef struct {
    size_t count;
    double seen[16];
} Calls;

static double record(void *data, const double arguments[], size_t count) {
    Calls *calls = data;
    calls->seen[calls->count++ % 16] = arguments[0];
    return arguments[count - 1];
}

static exprlab_program *compile_with(Calls *calls, exprlab_purity purity, const char *text) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    exprlab_set_function(lab, "f", record, calls, 1, 2, purity);
    CHECK_NUMBER(exprlab_compile(lab, text, (const char *[]){"x"}, 1, &program), EXPRLAB_OK);
    exprlab_free(lab);
    return program;
}

TEST(pure_calls_are_folded_and_merged) {
    Calls calls = {0};
    exprlab_program *program = compile_with(&calls, EXPRLAB_PURE, "f(2) + f(x) * f(x) + f(x, 1)");
    CHECK_NUMBER(calls.count, 1);
    CHECK_NUMBER(exprlab_run(program, (double[]){3}), 12);
    CHECK_NUMBER(calls.count, 3);
    exprlab_program_free(program);
}

TEST(a_pure_function_never_sees_what_its_guard_keeps_out) {
    Calls calls = {0};
    double x[] = {-1, 4, -2, 5}, results[4];
    exprlab_program *program =
        compile_with(&calls, EXPRLAB_PURE, "x > 9 && f(-9) || x > 0 && f(x)");
    exprlab_run(program, x);
    CHECK_NUMBER(calls.count, 0);
    exprlab_run_batch(program, (const double *[]){x}, 4, results);
    CHECK(calls.count == 2 && calls.seen[0] * calls.seen[1] == 20, "%zu calls", calls.count);
    exprlab_program_free(program);
}

TEST(impure_calls_come_in_order_row_by_row) {
    static const double expected[] = {1, 1, 7, 1, 1, 5, 1, 1, 7};
    Calls calls = {0};
    double results[3];
    exprlab_program *program =
        compile_with(&calls, EXPRLAB_IMPURE, "f(1) * f(1) + (x ? f(x) : f(7))");
    CHECK_NUMBER(calls.count, 0);
    exprlab_run_batch(program, (const double *[]){(double[]){0, 5, 0}}, 3, results);
    CHECK_NUMBER(calls.count, 9);
    for (size_t i = 0; i < 9; i++)
        CHECK_NUMBER(calls.seen[i], expected[i]);
    exprlab_program_free(program);
}

TEST(the_number_of_arguments_is_checked) {
    exprlab *lab = exprlab_new();
    CHECK_NUMBER(exprlab_set_function(lab, "f", record, NULL, 2, 1, EXPRLAB_PURE),
                 EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(
        exprlab_set_function(lab, "f", record, NULL, 0, EXPRLAB_MAX_ARGUMENTS + 1, EXPRLAB_PURE),
        EXPRLAB_ERROR_USAGE);
    exprlab_set_function(lab, "f", record, NULL, 1, 2, EXPRLAB_PURE);
    CHECK_NUMBER(exprlab_eval(lab, "f(1, 2, 3)", NULL), EXPRLAB_ERROR_ARITY);
    exprlab_free(lab);
}

static double reenter(void *data, const double arguments[], size_t count) {
    exprlab *lab = data;
    exprlab_program *program;
    const char *const *names;
    double k;
    CHECK_NUMBER(exprlab_eval(lab, "k = 0", NULL), EXPRLAB_ERROR_USAGE);
    CHECK_CONTAINS(exprlab_last_error(lab)->message, "the context that is calling it");
    CHECK_NUMBER(exprlab_compile(lab, "1", NULL, 0, &program), EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(exprlab_list_names(lab, "1", &names, &count), EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(exprlab_set_variable(lab, "f", 0), EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(exprlab_set_function(lab, "f", reenter, lab, 0, 0, EXPRLAB_PURE),
                 EXPRLAB_ERROR_USAGE);
    exprlab_free(lab);
    CHECK_NUMBER(exprlab_get_variable(lab, "k", &k), EXPRLAB_OK);
    return k * arguments[0];
}

TEST(a_function_may_only_read_the_context_that_calls_it) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    double value;
    exprlab_set_function(lab, "f", reenter, lab, 1, 1, EXPRLAB_PURE);
    CHECK_NUMBER(exprlab_eval(lab, "k = 3; 1 + f(2) + k", &value), EXPRLAB_OK);
    CHECK_NUMBER(value, 10);
    CHECK_NUMBER(exprlab_compile(lab, "1 + f(2) + k", NULL, 0, &program), EXPRLAB_OK);
    CHECK_NUMBER(exprlab_last_error(lab)->kind, EXPRLAB_OK);
    CHECK_NUMBER(exprlab_run(program, NULL), 10);
    exprlab_program_free(program);
    exprlab_free(lab);
}
