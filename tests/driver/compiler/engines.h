/* Runs a formula in x, y and z on every engine, and compares each with direct evaluation: the
 * values, and the calls of an impure function. All in a header, since the fuzz target shares it. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "driver/library/context.h"
#include "lexer/base/random.h"

enum { INPUTS = 3, MOST_ROWS = 600 };
static const char *const input_names[INPUTS] = {"x", "y", "z"};

typedef struct {
    size_t count;
    double columns[INPUTS][MOST_ROWS];
} TestRows;

static inline bool same_bits(double a, double b) {
    return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b);
}

static inline double awkward_value(Random *random) {
    static const double special[] = {0,      -0.0,    1,     -1,  2,         0.5,      3,
                                     5e-324, -3e-310, 1e308, NAN, -INFINITY, INFINITY, 1e20};
    if (random_chance(random, 45))
        return special[random_between(random, 0, sizeof special / sizeof *special - 1)];
    return random_between(random, -4000, 4000) / 997.0;
}

static inline void fill_rows(TestRows *rows, size_t count, Random *random) {
    rows->count = count;
    for (size_t i = 0; i < INPUTS; i++)
        for (size_t row = 0; row < count; row++)
            rows->columns[i][row] = awkward_value(random);
}

/* Impure: its result, and the digest it keeps, depend on every call before and on their order. */
static inline double tick(void *data, const double *arguments, size_t count) {
    uint64_t *digest = data, bits = count;
    if (count > 0 && !isnan(arguments[0]))
        memcpy(&bits, arguments, sizeof bits);
    *digest = random_bits(&(Random){*digest + bits});
    return (double)(*digest % 3);
}

static inline double weigh(void *data, const double *arguments, size_t count) {
    double sum = 0;
    (void)data;
    for (size_t i = 0; i < count; i++)
        sum = sum * 3 + arguments[i];
    return sum;
}

#define TEST_DEFINITIONS "k = 1.5; sq(a) = a*a; pick(a, b) = a > b ? sin(a) + k : b - x"

static inline exprlab *new_test_context(uint64_t *digest) {
    exprlab *lab = exprlab_new();
    exprlab_set_ieee(lab, true);
    exprlab_set_function(lab, "tick", tick, digest, 0, 1, EXPRLAB_IMPURE);
    exprlab_set_function(lab, "weigh", weigh, NULL, 0, 5, EXPRLAB_PURE);
    exprlab_eval(lab, TEST_DEFINITIONS, NULL);
    return lab;
}

/* A new context for each row, since the formula may define names. */
static inline bool evaluate_rows(const char *text, const TestRows *rows, uint64_t *digest,
                                 double *results) {
    bool evaluated = true;
    for (size_t row = 0; row < rows->count; row++) {
        exprlab *lab = new_test_context(digest);
        for (size_t i = 0; i < INPUTS; i++)
            exprlab_set_variable(lab, input_names[i], rows->columns[i][row]);
        evaluated &= exprlab_eval(lab, text, &results[row]) == EXPRLAB_OK;
        exprlab_free(lab);
    }
    return evaluated;
}

static inline Program *compile_at(exprlab *lab, const char *text, Optimisation optimisation) {
    set_inputs(&lab->compiler, input_names, INPUTS, &lab->calculator.error);
    Formula formula = {
        &lab->calculator, {text, strlen(text)}, optimisation, .new_inputs = ADD_NO_INPUTS};
    return compile_formula(&lab->compiler, formula);
}

enum { CHOSEN_ENGINE = -2, SCALAR_ENGINE = -1 };

/* `engine` is one of those two or a VectorPath. */
static inline bool engine_gives(const Program *program, int engine, const TestRows *rows,
                                const double *expected) {
    const double *columns[INPUTS] = {rows->columns[0], rows->columns[1], rows->columns[2]};
    double results[MOST_ROWS];
    Engine *run = engine == CHOSEN_ENGINE ? program->run : run_program;
    bool same = engine < 0 || run_batch(program, (VectorPath)engine, columns, rows->count, results);
    for (size_t row = 0; row < rows->count && same; row++) {
        double values[INPUTS] = {columns[0][row], columns[1][row], columns[2][row]};
        same = same_bits(engine < 0 ? run(program, values) : results[row], expected[row]);
    }
    return same;
}

static inline const char *compare_engines(const Program *program, const TestRows *rows,
                                          const double *expected, uint64_t *digest,
                                          uint64_t expected_digest) {
    static const char *const differences[] = {"native differs", "scalar differs",
                                              "portable batch differs", "AVX2 batch differs",
                                              "AVX-512 batch differs"};
    for (int engine = CHOSEN_ENGINE; engine <= (int)widest_vector_path(); engine++) {
        *digest = 0;
        if (!engine_gives(program, engine, rows, expected) || *digest != expected_digest)
            return differences[engine - CHOSEN_ENGINE];
    }
    return NULL;
}

static inline bool engine_gives_steps(const Program *program, const TestRows *rows,
                                      const double *expected) {
    return !program->steps.start || engine_gives(program, CHOSEN_ENGINE, rows, expected);
}

#define NOT_COMPILED "it does not compile"

/* NULL if all agree, at every level of optimisation; otherwise what is wrong. A formula that does
 * not compile is not evaluated either, as that might take for ever. */
static inline const char *find_disagreement(const char *text, const TestRows *rows) {
    static NativeCompiler native; /* kept, so that most formulas share a code file */
    uint64_t digest = 0, expected_digest = 0;
    double expected[MOST_ROWS] = {0};
    exprlab *lab = new_test_context(&digest);
    const char *wrong = NULL;
    for (Optimisation level = OPTIMISE_NOTHING; level <= OPTIMISE_FULLY && !wrong; level++) {
        Program *program = compile_at(lab, text, level);
        if (!program)
            wrong = level == OPTIMISE_NOTHING ? NOT_COMPILED : "only unoptimised does it compile";
        else if (level == OPTIMISE_NOTHING &&
                 !evaluate_rows(text, rows, &expected_digest, expected))
            wrong = "it compiles, but does not evaluate";
        else if (!engine_gives_steps(program, rows, expected))
            wrong = "the accumulator machine differs";
        else if (!make_native(&native, &lab->compiler.lowering.tac, program) ||
                 (has_native_engine() && !program->region))
            wrong = "it gets no machine code";
        else
            wrong = compare_engines(program, rows, expected, &digest, expected_digest);
        program_free(program);
    }
    exprlab_free(lab);
    return wrong;
}
