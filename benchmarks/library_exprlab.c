/* Our own entrant, through the public interface. */
#include <stdlib.h>

#include "benchmarks/library.h"
#include "driver/io/terminal.h"
#include "driver/library/exprlab.h"
#include "parsers/base/memory.h"

typedef struct {
    Formulas formulas;
    exprlab *lab;
    exprlab_program **programs;
} Prepared;

static exprlab_program *compile(exprlab *lab, const char *text) {
    exprlab_program *program;
    if (exprlab_compile(lab, text, variable_names, VARIABLES, &program) != EXPRLAB_OK)
        fail("%s: %s", text, exprlab_last_error(lab)->message);
    return program;
}

static void *prepare(Formulas formulas, Rows rows, const char *folder, const char **reason) {
    (void)rows, (void)folder, (void)reason;
    Prepared *prepared = allocate(1, sizeof *prepared);
    *prepared =
        (Prepared){formulas, exprlab_new(), allocate(formulas.count, sizeof(exprlab_program *))};
    for (size_t i = 0; i < formulas.count; i++)
        prepared->programs[i] = compile(prepared->lab, formulas.texts[i]);
    return prepared;
}

static void release(void *state) {
    Prepared *prepared = state;
    for (size_t i = 0; i < prepared->formulas.count; i++)
        exprlab_program_free(prepared->programs[i]);
    exprlab_free(prepared->lab);
    free(prepared->programs);
    free(prepared);
}

static void once(exprlab *lab, const char *text, const Rows *rows) {
    double values[VARIABLES];
    exprlab_program *program = compile(lab, text);
    load_row(values, rows, 0);
    rows->results[0] = exprlab_run(program, values);
    exprlab_program_free(program);
}

static void once_reused(void *state, size_t formula, Rows rows) {
    Prepared *prepared = state;
    once(prepared->lab, prepared->formulas.texts[formula], &rows);
}

static void once_fresh(void *state, size_t formula, Rows rows) {
    exprlab *lab = exprlab_new();
    once(lab, ((Prepared *)state)->formulas.texts[formula], &rows);
    exprlab_free(lab);
}

static void run(void *state, size_t formula, Rows rows) {
    const exprlab_program *program = ((Prepared *)state)->programs[formula];
    double values[VARIABLES];
    for (size_t row = 0; row < rows.rows; row++) {
        load_row(values, &rows, row);
        rows.results[row] = exprlab_run(program, values);
    }
}

static void run_batch(void *state, size_t formula, Rows rows) {
    if (exprlab_run_batch(((Prepared *)state)->programs[formula],
                          (const double *const *)rows.columns, rows.rows, rows.results))
        out_of_memory();
}

const LibraryEntrant exprlab_entrant = {"exprlab",  prepare, release,  once_reused,
                                        once_fresh, run,     run_batch};
