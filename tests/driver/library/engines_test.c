/* Choosing an engine. On a processor without machine code, everything here runs on bytecode. */
#include <math.h>
#include <stdlib.h>

#include "driver/compiler/native/code_memory.h"
#include "driver/library/exprlab.h"
#include "lexer/base/memory.h"
#include "tests/support/formulas.h"
#include "tests/support/test.h"

#define BEST_ENGINE (HAS_CODE_MEMORY ? EXPRLAB_ENGINE_NATIVE : EXPRLAB_ENGINE_BYTECODE)

static const char *const names[] = {"x"};

static void check_program(exprlab *lab, const char *text, exprlab_engine engine, double at_three) {
    exprlab_program *program;
    double x = 3, batch = NAN;
    CHECK_NUMBER(exprlab_compile(lab, text, names, 1, &program), EXPRLAB_OK);
    CHECK_NUMBER(exprlab_program_engine(program), engine);
    exprlab_run_batch(program, (const double *[]){&x}, 1, &batch);
    CHECK(exprlab_run(program, &x) == at_three && batch == at_three, "%.200s", text);
    exprlab_program_free(program);
}

TEST(the_engine_is_chosen_for_later_programs) {
    exprlab *lab = exprlab_new();
    check_program(lab, "x + 1", EXPRLAB_ENGINE_BYTECODE, 4);
    CHECK_NUMBER(exprlab_set_engine(lab, EXPRLAB_ENGINE_NATIVE), EXPRLAB_OK);
    check_program(lab, "x + 1", BEST_ENGINE, 4);
    CHECK_NUMBER(exprlab_set_engine(lab, (exprlab_engine)2), EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(exprlab_set_engine(lab, (exprlab_engine)-1), EXPRLAB_ERROR_USAGE);
    check_program(lab, "7", BEST_ENGINE, 7);
    CHECK_NUMBER(exprlab_set_engine(lab, EXPRLAB_ENGINE_BYTECODE), EXPRLAB_OK);
    check_program(lab, "x + 1", EXPRLAB_ENGINE_BYTECODE, 4);
    CHECK_NUMBER(exprlab_set_engine(NULL, EXPRLAB_ENGINE_NATIVE), EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(exprlab_program_engine(NULL), EXPRLAB_ENGINE_BYTECODE);
    exprlab_free(lab);
}

static char *error_of(const char *text, exprlab_engine engine) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    exprlab_set_engine(lab, engine);
    CHECK(exprlab_compile(lab, text, names, 1, &program) != EXPRLAB_OK && !program, "%s", text);
    const exprlab_error *error = exprlab_last_error(lab);
    char *summary =
        format_string("%d %zu:%zu %s", error->kind, error->line, error->column, error->message);
    exprlab_free(lab);
    return summary;
}

TEST(both_engines_give_the_same_errors) {
    static const char *const texts[] = {"",       "x $",       "1\nx + (",
                                        "0 && y", "sin(1, x)", "f(a) = f(a); f(x)"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        char *bytecode = error_of(texts[i], EXPRLAB_ENGINE_BYTECODE);
        char *native = error_of(texts[i], EXPRLAB_ENGINE_NATIVE);
        CHECK_TEXT(native, bytecode);
        free(bytecode);
        free(native);
    }
}

/* Runs another program for each argument, and weighs the results by their places. */
static double map_and_weigh(void *data, const double arguments[], size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (double)(i + 1) * exprlab_run(data, &arguments[i]);
    return sum;
}

TEST(a_c_function_gets_its_data_and_all_its_arguments) {
    enum { N = EXPRLAB_MAX_ARGUMENTS - 1 };
    exprlab *lab = exprlab_new();
    exprlab_program *twice;
    exprlab_set_engine(lab, EXPRLAB_ENGINE_NATIVE);
    exprlab_compile(lab, "2 * max(x, 0)", names, 1, &twice);
    exprlab_set_function(lab, "f", map_and_weigh, twice, 0, EXPRLAB_MAX_ARGUMENTS, EXPRLAB_IMPURE);
    char *call = repeated_formula("x*x + f() + f(", "x*#, ", N, "0)");
    check_program(lab, call, BEST_ENGINE, 9 + N * (N + 1) * (2 * N + 1));
    free(call);
    exprlab_program_free(twice);
    exprlab_free(lab);
}
