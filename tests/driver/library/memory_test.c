/* Fails the Nth allocation, for every N. The linker sends the test runner's allocations through
 * the wrappers here, which do nothing unless a trial is under way. */
#include <math.h>
#include <stdlib.h>

#include "driver/compiler/native/code_memory.h"
#include "driver/library/exprlab.h"
#include "tests/support/formulas.h"
#include "tests/support/test.h"

typedef struct {
    bool active;
    bool keeps_failing; /* after the Nth too */
    size_t failing, requests;
    long live_blocks;
} Trial;

static _Thread_local Trial trial;

static bool must_fail(void) {
    return trial.active && (++trial.requests == trial.failing ||
                            (trial.keeps_failing && trial.requests > trial.failing));
}

static void *counted(void *block) {
    trial.live_blocks += block != NULL;
    return block;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__real_aligned_alloc(size_t unit, size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_aligned_alloc(size_t unit, size_t size) {
    return must_fail() ? NULL : counted(__real_aligned_alloc(unit, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (!block)
        return __wrap_malloc(size);
    return must_fail() ? NULL : __real_realloc(block, size);
}

void __wrap_free(void *block) {
    trial.live_blocks -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static double twice(void *data, const double arguments[], size_t count) {
    (void)data, (void)count;
    return 2 * arguments[0];
}

/* A call that runs out of memory must say so, and work when it is tried again. */
#define ATTEMPT(call)                                                                              \
    do {                                                                                           \
        exprlab_status status = (call);                                                            \
        if (status == EXPRLAB_ERROR_MEMORY) {                                                      \
            reported = true;                                                                       \
            trial.active = false;                                                                  \
            status = (call);                                                                       \
        }                                                                                          \
        right &= status == EXPRLAB_OK;                                                             \
    } while (0)

/* Whether every result was right, and any failure was reported. */
static bool use_everything(exprlab *lab, const char *formula, exprlab_engine engine) {
    exprlab_program *pure = NULL, *impure = NULL;
    const char *const *names = NULL;
    size_t count = 0;
    double value = 0, k = 0, results[2] = {0};
    const double *columns[] = {(double[]){1}, (double[]){2}};
    bool right = true, reported = false;
    ATTEMPT(exprlab_set_variable(lab, "k", 3));
    ATTEMPT(exprlab_set_function(lab, "pure", twice, NULL, 1, 1, EXPRLAB_PURE));
    ATTEMPT(exprlab_set_function(lab, "impure", twice, NULL, 1, 1, EXPRLAB_IMPURE));
    ATTEMPT(exprlab_eval(lab, "f(a, b) = a ? b*k : 0; x = 1; y = 2", NULL));
    ATTEMPT(exprlab_list_names(lab, "x + y", &names, &count));
    ATTEMPT(exprlab_set_engine(lab, engine));
    for (int i = 0; i <= OWN_PAGE_PROGRAMS; i++) {
        ATTEMPT(exprlab_compile(lab, "x", names, count, &pure));
        exprlab_program_free(pure);
    }
    ATTEMPT(exprlab_compile(lab, formula, names, count, &pure));
    ATTEMPT(exprlab_compile(lab, "x && impure(y)", names, count, &impure));
    ATTEMPT(exprlab_eval(lab, formula, &value));
    ATTEMPT(exprlab_get_variable(lab, "k", &k));
    ATTEMPT(exprlab_run_batch(pure, columns, 1, &results[0]));
    ATTEMPT(exprlab_run_batch(impure, columns, 1, &results[1]));
    exprlab_checked *checked = NULL;
    double row[] = {INFINITY, 2}, chosen = 0; /* which sends the row to the evaluator */
    ATTEMPT(exprlab_compile_checked(lab, "x ? -x : f(y, pure(k)) % +7", names, count, &checked));
    ATTEMPT(exprlab_run_checked(checked, row, &chosen, NULL));
    exprlab_checked_free(checked);
    right &= chosen == -INFINITY;

    size_t requests = trial.requests;
    right &= exprlab_run(pure, (double[]){1, 2}) == value && trial.requests == requests;
    exprlab_program_free(pure);
    exprlab_program_free(impure);
    return right && value == 45160 && results[0] == value && results[1] == 1 && k == 3 &&
           reported == (trial.requests >= trial.failing);
}

/* False once the library makes fewer requests than `failing`. */
static bool run_trial(const char *formula, exprlab_engine engine, size_t failing,
                      bool keeps_failing) {
    trial = (Trial){.active = true, .keeps_failing = keeps_failing, .failing = failing};
    exprlab *lab = exprlab_new();
    bool right = lab ? use_everything(lab, formula, engine) : failing == 1;
    exprlab_free(lab);
    trial.active = false;
    CHECK(right && trial.live_blocks == 0, "request %zu fails: %s, and %ld blocks are left",
          failing, right ? "right" : "wrong", trial.live_blocks);
    return trial.requests >= failing;
}

TEST(any_allocation_may_fail) {
    char *formula = repeated_formula("g(a) = a; t = f(x, y)\nt + min(9, x && pure(y) ? g(4) : 0)",
                                     "+(x ? x*# : y)", 300, "");
    for (exprlab_engine engine = 0; engine <= EXPRLAB_ENGINE_NATIVE; engine++) {
        size_t failing = 1;
        while (run_trial(formula, engine, failing, false) &&
               run_trial(formula, engine, failing, true))
            failing++;
        CHECK(failing > 50, "only %zu allocations were seen", failing);
    }
    free(formula);
}
