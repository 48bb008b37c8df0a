/* The public functions that compile formulas and run the programs. */
#include <stdlib.h>
#include <string.h>

#include "driver/library/context.h"

static bool has_names(const char *const names[], size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!names || !names[i])
            return false;
    return true;
}

exprlab_status compile_text(exprlab *lab, const char *text, const char *const names[], size_t count,
                            Bindings *borrowed, Program **program) {
    *program = NULL;
    if (!may_enter(lab, text && has_names(names, count), "the text and the names must not be NULL"))
        return EXPRLAB_ERROR_USAGE;
    if (!admit_text(lab, text))
        return lab->last_error.kind;
    Error *error = &lab->calculator.error;
    if (!set_inputs(&lab->compiler, names, count, error))
        return report(lab, error, 0);
    Formula formula = {
        .calculator = &lab->calculator,
        .text = {text, strlen(text)},
        .optimisation = OPTIMISE_FULLY,
        .checks = borrowed ? CHECK_ERRORS : CHECK_NOTHING,
        .warnings = &lab->warnings,
        .borrowed = borrowed,
    };
    lab->busy = true;
    *program = compile_formula(&lab->compiler, formula);
    lab->busy = false;
    if (!*program)
        return report(lab, error, lab->compiler.error_line);
    if (lab->engine == EXPRLAB_ENGINE_BYTECODE ||
        make_native(&lab->native, &lab->compiler.lowering.tac, *program))
        return succeed(lab);
    program_free(*program);
    *program = NULL;
    return report_no_memory(lab);
}

exprlab_status exprlab_compile(exprlab *lab, const char *text, const char *const names[],
                               size_t count, exprlab_program **program) {
    return program ? compile_text(lab, text, names, count, NULL, program)
                   : refuse(lab, "the place for the program must not be NULL");
}

exprlab_status exprlab_set_engine(exprlab *lab, exprlab_engine engine) {
    if (!may_enter(lab, (size_t)engine <= EXPRLAB_ENGINE_NATIVE, "there is no such engine"))
        return EXPRLAB_ERROR_USAGE;
    lab->engine = engine;
    return succeed(lab);
}

exprlab_engine exprlab_program_engine(const exprlab_program *program) {
    return program && program->region ? EXPRLAB_ENGINE_NATIVE : EXPRLAB_ENGINE_BYTECODE;
}

/* Takes the compiler's inputs over, so that they outlast the next compilation. */
static bool keep_inputs(exprlab *lab) {
    Bindings *inputs = compiler_inputs(&lab->compiler);
    const char **names = calloc(inputs->count + 1, sizeof *names);
    if (!names)
        return false;
    for (size_t i = 0; i < inputs->count; i++)
        names[i] = inputs->items[i].name.start;
    bindings_free(&lab->listed);
    free(lab->listed_names);
    lab->listed = *inputs;
    lab->listed_names = names;
    *inputs = (Bindings){0};
    return true;
}

exprlab_status exprlab_list_names(exprlab *lab, const char *text, const char *const **names,
                                  size_t *count) {
    if (!names || !count)
        return refuse(lab, "the places for the names and their count must not be NULL");
    *names = NULL;
    *count = 0;
    if (!may_enter(lab, text, "the text must not be NULL"))
        return EXPRLAB_ERROR_USAGE;
    if (!admit_text(lab, text))
        return lab->last_error.kind;
    Formula formula = {&lab->calculator,
                       {text, strlen(text)},
                       OPTIMISE_NOTHING,
                       ADD_ALL_VARIABLES,
                       .warnings = &lab->warnings};
    bindings_free(compiler_inputs(&lab->compiler));
    if (!translate_formula(&lab->compiler, formula))
        return report(lab, &lab->calculator.error, lab->compiler.error_line);
    if (!keep_inputs(lab))
        return report_no_memory(lab);
    *names = lab->listed_names;
    *count = lab->listed.count;
    return succeed(lab);
}

double exprlab_run(const exprlab_program *program, const double values[]) {
    if (program && program->steps.start) /* as `run` would, but for one jump */
        return run_on_accumulator(&program->steps, values);
    return program ? program->run(program, values) : NAN;
}

bool has_columns(const double *const columns[], size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!columns || !columns[i])
            return false;
    return true;
}

exprlab_status exprlab_run_batch(const exprlab_program *program, const double *const columns[],
                                 size_t rows, double results[]) {
    if (program && rows == 0)
        return EXPRLAB_OK;
    if (!program || !results || !has_columns(columns, program->input_count))
        return EXPRLAB_ERROR_USAGE;
    return run_batch(program, widest_vector_path(), columns, rows, results) ? EXPRLAB_OK
                                                                            : EXPRLAB_ERROR_MEMORY;
}

void exprlab_program_free(exprlab_program *program) {
    program_free(program);
}
