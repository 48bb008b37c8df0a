/* Our own entrants, one for each engine, through the public interface. */
#include <stdlib.h>

#include "benchmarks/peers/library/library.h"
#include "driver/io/terminal.h"
#include "driver/library/exprlab.h"
#include "lexer/base/memory.h"

typedef struct {
    Formulas formulas;
    exprlab_engine engine;
    exprlab *lab;
    exprlab_program **programs;
} Prepared;

static exprlab_program *compile(exprlab *lab, const char *text) {
    exprlab_program *program;
    if (exprlab_compile(lab, text, variable_names, VARIABLES, &program) != EXPRLAB_OK)
        fail("%s: %s", text, exprlab_last_error(lab)->message);
    return program;
}

static exprlab *new_context(exprlab_engine engine) {
    exprlab *lab = exprlab_new();
    if (exprlab_set_engine(lab, engine) != EXPRLAB_OK)
        out_of_memory();
    return lab;
}

static Prepared *prepare(Formulas formulas, exprlab_engine engine) {
    Prepared *prepared = allocate(1, sizeof *prepared);
    *prepared = (Prepared){formulas, engine, new_context(engine),
                           allocate(formulas.count, sizeof(exprlab_program *))};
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

static void *prepare_bytecode(Formulas formulas, Rows rows, const char *folder,
                              const char **reason) {
    (void)rows, (void)folder, (void)reason;
    return prepare(formulas, EXPRLAB_ENGINE_BYTECODE);
}

static void *prepare_native(Formulas formulas, Rows rows, const char *folder, const char **reason) {
    (void)rows, (void)folder;
    Prepared *prepared = prepare(formulas, EXPRLAB_ENGINE_NATIVE);
    for (size_t i = 0; i < formulas.count; i++)
        if (exprlab_program_engine(prepared->programs[i]) != EXPRLAB_ENGINE_NATIVE) {
            release(prepared);
            *reason = "this system runs no generated code";
            return NULL;
        }
    return prepared;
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
    Prepared *prepared = state;
    exprlab *lab = new_context(prepared->engine);
    once(lab, prepared->formulas.texts[formula], &rows);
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

const LibraryEntrant bytecode_entrant = {
    "exprlab, bytecode", prepare_bytecode, release, once_reused, once_fresh, run, run_batch};
/* Its batches would be the same as the other's. */
const LibraryEntrant native_entrant = {"exprlab, native", prepare_native, release,
                                       once_reused,       once_fresh,     .run = run};
