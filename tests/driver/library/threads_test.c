/* Threads share one program, while each also compiles in a context of its own. `make test-threads`
 * runs this under ThreadSanitizer. */
#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>

#include "driver/library/exprlab.h"
#include "tests/support/test.h"

enum { THREADS = 4, ROUNDS = 30, ROWS = 300 };

static const char formula[] = "x > 100 ? half(x) + sin(x) : x*x - 1.5";
static const char *const names[] = {"x"};

typedef struct {
    pthread_t thread;
    const exprlab_program *shared;
    int number;
    size_t agreements;
} Worker;

static double half(void *data, const double arguments[], size_t count) {
    (void)data, (void)count;
    return arguments[0] / 2;
}

static exprlab_program *compile(exprlab_parser parser, exprlab_engine engine) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    exprlab_set_parser(lab, parser);
    exprlab_set_engine(lab, engine);
    exprlab_set_function(lab, "half", half, NULL, 1, 1, EXPRLAB_PURE);
    exprlab_eval(lab, "f(a) = a/3; f(0.1234567890123456789012); sqrt(-0.5)", NULL);
    exprlab_eval(lab, "sine(1", NULL);
    exprlab_compile(lab, formula, names, 1, &program);
    exprlab_free(lab);
    return program;
}

static void *work(void *data) {
    Worker *worker = data;
    double x[ROWS], results[ROWS];
    for (int round = 0; round < ROUNDS; round++) {
        exprlab_program *own = compile((exprlab_parser)(round % 5), (exprlab_engine)(round % 2));
        for (int row = 0; row < ROWS; row++)
            x[row] = row + worker->number;
        exprlab_run_batch(worker->shared, (const double *[]){x}, ROWS, results);
        for (int row = 0; row < ROWS; row++) {
            double expected = x[row] > 100 ? x[row] / 2 + sin(x[row]) : x[row] * x[row] - 1.5;
            worker->agreements += results[row] == expected &&
                                  exprlab_run(worker->shared, &x[row]) == expected &&
                                  exprlab_run(own, &x[row]) == expected;
        }
        exprlab_program_free(own);
    }
    return NULL;
}

static void *fail_some_rows(void *checked) {
    double x[] = {4, -4, 9}, results[3];
    exprlab_failure first;
    for (int round = 0; round < ROUNDS; round++)
        if (!exprlab_run_batch_checked(checked, (const double *[]){x}, 3, results, NULL, &first) ||
            first.row != 1 || results[2] != 3)
            return NULL;
    return checked;
}

TEST(threads_share_a_checked_program) {
    exprlab *lab = exprlab_new();
    exprlab_checked *checked;
    pthread_t threads[THREADS];
    exprlab_eval(lab, "root(a) = sqrt(a)", NULL);
    exprlab_compile_checked(lab, "max(root(x), 0)", names, 1, &checked);
    exprlab_free(lab);
    for (int i = 0; i < THREADS; i++)
        CHECK_NUMBER(pthread_create(&threads[i], NULL, fail_some_rows, checked), 0);
    for (int i = 0; i < THREADS; i++) {
        void *outcome;
        pthread_join(threads[i], &outcome);
        CHECK(outcome == checked, "thread %d found the bad row", i);
    }
    exprlab_checked_free(checked);
}

static void share_a_program(exprlab_engine engine) {
    exprlab_program *program = compile(EXPRLAB_PARSER_DEFAULT, engine);
    Worker workers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (Worker){.shared = program, .number = i};
        CHECK_NUMBER(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(workers[i].thread, NULL);
        CHECK_NUMBER(workers[i].agreements, ROUNDS * ROWS);
    }
    exprlab_program_free(program);
}

TEST(threads_share_a_program) {
    share_a_program(EXPRLAB_ENGINE_BYTECODE);
    share_a_program(EXPRLAB_ENGINE_NATIVE);
}

enum { HANDED_OVER = 6000 };

typedef struct {
    exprlab_program *programs[HANDED_OVER];
    atomic_int ready;
    int wrong;
} Handover;

/* Runs each program until the next has been put beside it, and then frees it. */
static void *consume(void *data) {
    Handover *handover = data;
    for (int i = 0; i < HANDED_OVER; i++) {
        while (handover->ready <= i)
            sched_yield();
        for (int runs = 0; runs == 0 || (runs < 1000 && handover->ready == i + 1); runs++)
            handover->wrong += exprlab_run(handover->programs[i], (double[]){2}) != 2 * i;
        exprlab_program_free(handover->programs[i]);
    }
    return NULL;
}

TEST(compiling_does_not_disturb_a_thread_that_runs_and_frees) {
    Handover handover = {.ready = 0};
    pthread_t consumer;
    if (!CHECK_NUMBER(pthread_create(&consumer, NULL, consume, &handover), 0))
        return;
    exprlab *lab = exprlab_new();
    exprlab_set_engine(lab, EXPRLAB_ENGINE_NATIVE);
    for (int i = 0; i < HANDED_OVER; i++) {
        char text[20];
        snprintf(text, sizeof text, "x * %d", i);
        exprlab_compile(lab, text, names, 1, &handover.programs[i]);
        handover.ready++;
    }
    exprlab_free(lab);
    pthread_join(consumer, NULL);
    CHECK_NUMBER(handover.wrong, 0);
}
