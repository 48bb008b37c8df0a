/* Formulas at and past each limit, on a thread with a small stack. */
#include <pthread.h>
#include <stdlib.h>

#include "driver/compiler/program.h"
#include "driver/library/exprlab.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "tests/support/formulas.h"
#include "tests/support/test.h"

/* A sanitizer pads every frame. */
enum { STACK_SIZE = (UNDER_SANITIZER ? 4096 : 512) << 10 };

typedef struct {
    const char *text;
    exprlab_parser parser;
    double direct, scalar, native, batch;
    char *error;
} Job;

static void *run_job(void *data) {
    Job *job = data;
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    const double x = 1;
    exprlab_set_parser(lab, job->parser);
    exprlab_set_variable(lab, "x", x);
    exprlab_set_engine(lab, EXPRLAB_ENGINE_NATIVE);
    if (exprlab_compile(lab, job->text, (const char *[]){"x"}, 1, &program) == EXPRLAB_OK) {
        job->scalar = run_program(program, &x);
        job->native = exprlab_run(program, &x);
        exprlab_run_batch(program, (const double *[]){&x}, 1, &job->batch);
        exprlab_eval(lab, job->text, &job->direct);
    }
    const exprlab_error *error = exprlab_last_error(lab);
    job->error = format_string("%s: %s", exprlab_status_name(error->kind), error->message);
    exprlab_program_free(program);
    exprlab_free(lab);
    return NULL;
}

/* Frees the text. */
static Job run_on_small_stack(char *text, exprlab_parser parser) {
    Job job = {.text = text, .parser = parser};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    if (pthread_create(&thread, &attributes, run_job, &job) == 0)
        pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    free(text);
    return job;
}

static void check_value(char *text, exprlab_parser parser, double expected) {
    Job job = run_on_small_stack(text, parser);
    CHECK(job.direct == expected && job.scalar == expected && job.native == expected &&
              job.batch == expected,
          "%g, %g, %g and %g, not %g; %s", job.direct, job.scalar, job.native, job.batch, expected,
          job.error);
    free(job.error);
}

static void check_refused(char *text, const char *reason) {
    Job job = run_on_small_stack(text, EXPRLAB_PARSER_DEFAULT);
    CHECK_CONTAINS(job.error, "limit: ");
    CHECK_CONTAINS(job.error, reason);
    free(job.error);
}

TEST(the_nesting_limit_fits_a_small_stack) {
    static const char *const shapes[][2] = {{"(", ")"},
                                            {"-", ""},
                                            {"x^", ""},
                                            {"abs(", ")"},
                                            {"x-1 ? 0 : ", ""},
                                            {"x ? ", " : x%2"},
                                            {"x-1 || x+# && x+# > x-# + x*0 * min(x*#, ", ")"}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        for (exprlab_parser parser = EXPRLAB_PARSER_RD; parser <= EXPRLAB_PARSER_SLR; parser++)
            check_value(nested_formula(shapes[i][0], "x", shapes[i][1], 1000), parser, 1);
        check_refused(nested_formula(shapes[i][0], "x", shapes[i][1], 1001), "1000");
    }
}

/* f1 to fN, each of which calls the one before: twice, if there is text to go `between`. */
static char *chain_of_functions(int count, const char *before, const char *between,
                                const char *after) {
    Text text = {0};
    text_add(&text, "f1(a) = a+1\n");
    for (int i = 2; i <= count; i++) {
        text_format(&text, "f%d(a) = %sf%d(a)", i, before, i - 1);
        if (between)
            text_format(&text, "%sf%d(a+1)", between, i - 1);
        text_format(&text, "%s\n", after);
    }
    text_format(&text, "f%d(x)", count);
    return text_take(&text);
}

TEST(inlining_is_bounded_in_depth_and_size) {
    check_value(chain_of_functions(1000, "a ? 1 + ", NULL, " : 0"), EXPRLAB_PARSER_DEFAULT, 1001);
    check_refused(chain_of_functions(1001, "1 + ", NULL, ""), "limit of 1000");
    check_refused(chain_of_functions(60, "", " + ", ""), "expand to more than the limit");
}

static char *many_live_values(size_t count) {
    char *assignments = repeated_formula("", "v# = x+#;", count, "0");
    char *formula = repeated_formula(assignments, "+v#", count, "");
    free(assignments);
    return formula;
}

TEST(registers_are_bounded) {
    const double count = REGISTER_LIMIT - 1;
    check_value(many_live_values(REGISTER_LIMIT - 1), EXPRLAB_PARSER_DEFAULT,
                count * (count + 3) / 2);
    check_refused(many_live_values(REGISTER_LIMIT), "more values at once than the limit of 8192");
}

TEST(flat_formulas_may_be_huge) {
    size_t count = UNDER_SANITIZER || UNDER_EMULATOR ? 50000 : 1000000;
    double n = (double)count;
    check_value(repeated_formula("0", "+x", count, ""), EXPRLAB_PARSER_DEFAULT, n);
    check_value(repeated_formula("x", "+#", count, ""), EXPRLAB_PARSER_DEFAULT,
                n * (n + 1) / 2 + 1);
    check_value(repeated_formula("max(0", ",x*#", count / 10, ")"), EXPRLAB_PARSER_DEFAULT, n / 10);
}
