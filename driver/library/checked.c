/* Checked programs. The program only notices that a row may be wrong (compiler/checks.h). That row
 * is then evaluated from the text, which is why its error is exactly that of exprlab_eval(). */
#include <stdlib.h>
#include <string.h>

#include "driver/library/context.h"

/* Results wait here until their rows are settled, since they may be going to overwrite a column. */
enum { ROWS_AT_ONCE = 8192 };

struct exprlab_checked {
    Program *program;
    char *text;
    Scope scope;     /* a copy of the context's names that the formula uses */
    Bindings inputs; /* their names, in order */
    bool ieee;
};

_Static_assert(sizeof((exprlab_failure *)0)->message == sizeof((Error *)0)->message,
               "a message fits");

void exprlab_checked_free(exprlab_checked *checked) {
    if (!checked)
        return;
    program_free(checked->program);
    free(checked->text);
    bindings_free(&checked->scope.bindings);
    bindings_free(&checked->inputs);
    free(checked);
}

static bool keep_source(exprlab_checked *checked, exprlab *lab, const char *text) {
    checked->ieee = lab->calculator.evaluator.ieee;
    checked->scope.has_answer = lab->calculator.evaluator.scope.has_answer;
    checked->scope.answer = calculator_answer(&lab->calculator);
    checked->text = malloc(strlen(text) + 1);
    if (checked->text)
        memcpy(checked->text, text, strlen(text) + 1);
    return checked->text && copy_bindings(&checked->inputs, compiler_inputs(&lab->compiler));
}

exprlab_status exprlab_compile_checked(exprlab *lab, const char *text, const char *const names[],
                                       size_t count, exprlab_checked **checked) {
    if (!checked)
        return refuse(lab, "the place for the program must not be NULL");
    *checked = NULL;
    if (!may_enter(lab, true, NULL))
        return EXPRLAB_ERROR_USAGE;
    exprlab_checked *made = calloc(1, sizeof *made);
    if (!made)
        return report_no_memory(lab);
    exprlab_status status =
        compile_text(lab, text, names, count, &made->scope.bindings, &made->program);
    if (status == EXPRLAB_OK && !keep_source(made, lab, text))
        status = report_no_memory(lab);
    if (status == EXPRLAB_OK)
        *checked = made;
    else
        exprlab_checked_free(made);
    return status;
}

static exprlab_status describe(exprlab_failure *failure, const Error *error, size_t line) {
    if (failure) {
        *failure = (exprlab_failure){status_of(error->kind), 0, line, line ? error->column : 0, ""};
        memcpy(failure->message, error->message, strlen(error->message));
    }
    return status_of(error->kind);
}

static exprlab_status describe_success(exprlab_failure *failure) {
    if (failure) {
        failure->kind = EXPRLAB_OK;
        failure->row = failure->line = failure->column = 0;
        failure->message[0] = '\0';
    }
    return EXPRLAB_OK;
}

static exprlab_status describe_misuse(exprlab_failure *failure) {
    if (failure)
        *failure = (exprlab_failure){EXPRLAB_ERROR_USAGE,
                                     .message = "the program and its arrays must not be NULL"};
    return EXPRLAB_ERROR_USAGE;
}

static exprlab_status describe_no_memory(exprlab_failure *failure) {
    Error error;
    set_memory_error(&error);
    return describe(failure, &error, 0);
}

/* The row before may have changed any name, so each starts afresh. */
static bool set_names(Scope *scope, const exprlab_checked *checked, const double *values) {
    bindings_free(&scope->bindings);
    *scope = (Scope){.has_answer = checked->scope.has_answer, .answer = checked->scope.answer};
    if (!copy_bindings(&scope->bindings, &checked->scope.bindings))
        return false;
    for (size_t i = 0; i < checked->inputs.count; i++) {
        Binding *input = define_binding(&scope->bindings, checked->inputs.items[i].name);
        if (!input)
            return false;
        input->value = values[i];
    }
    return true;
}

static exprlab_status evaluate_row(const exprlab_checked *checked, Calculator *calculator,
                                   const double *values, double *result, exprlab_failure *failure) {
    size_t line;
    *result = NAN;
    calculator->evaluator.ieee = checked->ieee;
    if (!set_names(&calculator->evaluator.scope, checked, values))
        return describe_no_memory(failure);
    return evaluate_text(calculator, checked->text, NULL, result, &line)
               ? EXPRLAB_OK
               : describe(failure, &calculator->error, line);
}

/* Not inlined, so that the usual run sets no room aside for a calculator. */
__attribute__((noinline)) static exprlab_status evaluate_once(const exprlab_checked *checked,
                                                              const double *values, double *result,
                                                              exprlab_failure *failure) {
    Calculator calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC);
    exprlab_status status = evaluate_row(checked, &calculator, values, result, failure);
    calculator_free(&calculator);
    return status;
}

/* A formula that calls an impure function is only ever evaluated, so that no call is made twice. */
exprlab_status exprlab_run_checked(const exprlab_checked *checked, const double values[],
                                   double *result, exprlab_failure *failure) {
    if (!checked || !result || (!values && checked->inputs.count > 0))
        return describe_misuse(failure);
    const Program *program = checked->program;
    double value = program->has_effects ? NAN : program->run(program, values);
    exprlab_status status = describe_success(failure);
    if (!isfinite(value))
        status = evaluate_once(checked, values, &value, failure);
    *result = value;
    return status;
}

/* One call of exprlab_run_batch_checked(). */
typedef struct {
    const exprlab_checked *checked;
    Calculator calculator;
    const double **columns; /* from the current stretch of rows on */
    double *values;         /* of one row */
    exprlab_status *statuses;
    exprlab_failure *first;
    exprlab_status status;
} CheckedBatch;

static void note_status(CheckedBatch *batch, size_t row, exprlab_status status) {
    if (batch->statuses)
        batch->statuses[row] = status;
    if (batch->first && batch->status == EXPRLAB_OK && status != EXPRLAB_OK)
        batch->first->row = row;
    if (batch->status == EXPRLAB_OK)
        batch->status = status;
}

static void evaluate_suspect_rows(CheckedBatch *batch, size_t start, size_t rows, double *results) {
    for (size_t row = 0; row < rows; row++) {
        if (isfinite(results[row]))
            continue;
        for (size_t i = 0; i < batch->checked->inputs.count; i++)
            batch->values[i] = batch->columns[i][row];
        exprlab_failure *failure = batch->status == EXPRLAB_OK ? batch->first : NULL;
        note_status(batch, start + row,
                    evaluate_row(batch->checked, &batch->calculator, batch->values, &results[row],
                                 failure));
    }
}

/* If the batch engine cannot be used, every row is left to direct evaluation. */
static void run_stretch(CheckedBatch *batch, size_t start, size_t rows, double *results) {
    const Program *program = batch->checked->program;
    VectorPath path = widest_vector_path();
    if (program->has_effects || !run_batch(program, path, batch->columns, rows, results))
        for (size_t row = 0; row < rows; row++)
            results[row] = NAN;
    if (!are_all_finite(path, results, rows))
        evaluate_suspect_rows(batch, start, rows, results);
}

static void run_stretches(CheckedBatch *batch, const double *const *columns, size_t rows,
                          double *results) {
    size_t count = batch->checked->inputs.count;
    bool overwrites = false;
    for (size_t i = 0; i < count; i++)
        overwrites |= columns[i] == results;
    double staging[overwrites ? ROWS_AT_ONCE : 1];
    for (size_t start = 0; start < rows; start += ROWS_AT_ONCE) {
        size_t length = rows - start < ROWS_AT_ONCE ? rows - start : ROWS_AT_ONCE;
        for (size_t i = 0; i < count; i++)
            batch->columns[i] = columns[i] + start;
        run_stretch(batch, start, length, overwrites ? staging : results + start);
        if (overwrites)
            memcpy(results + start, staging, length * sizeof *results);
    }
}

exprlab_status exprlab_run_batch_checked(const exprlab_checked *checked,
                                         const double *const columns[], size_t rows,
                                         double results[], exprlab_status statuses[],
                                         exprlab_failure *first) {
    if (checked && rows == 0)
        return describe_success(first);
    if (!checked || !results || !has_columns(columns, checked->inputs.count))
        return describe_misuse(first);
    CheckedBatch batch = {
        .checked = checked,
        .calculator = calculator_new(DEFAULT_PARSER, LANGUAGE_CALC),
        .columns = calloc(checked->inputs.count + 1, sizeof *batch.columns),
        .values = calloc(checked->inputs.count + 1, sizeof *batch.values),
        .statuses = statuses,
        .first = first,
        .status = describe_success(first),
    };
    bool has_room = batch.columns && batch.values;
    if (statuses)
        memset(statuses, 0, rows * sizeof *statuses);
    if (has_room)
        run_stretches(&batch, columns, rows, results);
    for (size_t row = 0; !has_room && row < rows; row++) {
        results[row] = NAN;
        note_status(&batch, row, describe_no_memory(row == 0 ? first : NULL));
    }
    calculator_free(&batch.calculator);
    free(batch.columns);
    free(batch.values);
    return batch.status;
}
