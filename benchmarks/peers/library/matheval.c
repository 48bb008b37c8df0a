/* GNU libmatheval, which has neither a context to keep nor a batch mode. */
#include <matheval.h>
#include <stdlib.h>

#include "benchmarks/peers/library/library.h"
#include "lexer/base/memory.h"

typedef struct {
    Formulas formulas;
    void **evaluators;
} Prepared;

static void release(void *state) {
    Prepared *prepared = state;
    for (size_t i = 0; i < prepared->formulas.count && prepared->evaluators[i]; i++)
        evaluator_destroy(prepared->evaluators[i]);
    free(prepared->evaluators);
    free(prepared);
}

static void *prepare(Formulas formulas, Rows rows, const char *folder, const char **reason) {
    (void)rows, (void)folder;
    Prepared *prepared = allocate(1, sizeof *prepared);
    *prepared = (Prepared){formulas, allocate(formulas.count, sizeof(void *))};
    for (size_t i = 0; i < formulas.count; i++) {
        prepared->evaluators[i] = evaluator_create(formulas.texts[i]);
        if (!prepared->evaluators[i]) {
            release(prepared);
            *reason = "it rejects a formula";
            return NULL;
        }
    }
    return prepared;
}

static void evaluate_rows(void *evaluator, Rows rows) {
    double values[VARIABLES];
    for (size_t row = 0; row < rows.rows; row++) {
        load_row(values, &rows, row);
        rows.results[row] =
            evaluator_evaluate(evaluator, VARIABLES, (char **)variable_names, values);
    }
}

static void once_fresh(void *state, size_t formula, Rows rows) {
    void *evaluator = evaluator_create(((Prepared *)state)->formulas.texts[formula]);
    evaluate_rows(evaluator, rows);
    evaluator_destroy(evaluator);
}

static void run(void *state, size_t formula, Rows rows) {
    evaluate_rows(((Prepared *)state)->evaluators[formula], rows);
}

const LibraryEntrant matheval_entrant = {"libmatheval", prepare, release, .once_fresh = once_fresh,
                                         .run = run};
