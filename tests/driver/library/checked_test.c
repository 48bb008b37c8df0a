/* Checked programs, the mode for users' text, and warnings. */
#include "tests/driver/compiler/engines.h"
#include "tests/support/formulas.h"
#include "tests/support/test.h"

static exprlab *new_strict_context(uint64_t *digest) {
    exprlab *lab = new_test_context(digest);
    exprlab_set_ieee(lab, false);
    return lab;
}

/* The context is new for each row, since the formula may define names. */
static exprlab *evaluate_row(const char *text, const double *values, uint64_t *digest,
                             double *value) {
    exprlab *lab = new_strict_context(digest);
    for (size_t i = 0; i < INPUTS; i++)
        exprlab_set_variable(lab, input_names[i], values[i]);
    exprlab_eval(lab, text, value);
    return lab;
}

static bool is_same_error(const exprlab_failure *failure, const exprlab_error *error) {
    return failure->kind == error->kind && failure->line == error->line &&
           failure->column == error->column && strcmp(failure->message, error->message) == 0;
}

/* Returns how many rows failed. */
static size_t compare_with_eval(const char *text, const TestRows *rows, exprlab_engine engine) {
    uint64_t digest = 0, expected_digest = 0;
    exprlab *lab = new_strict_context(&digest);
    exprlab_checked *checked;
    exprlab_set_engine(lab, engine);
    CHECK(!exprlab_compile_checked(lab, text, input_names, INPUTS, &checked), "%s compiles", text);
    exprlab_free(lab);

    TestRows copy = *rows; /* the results overwrite x */
    const double *columns[] = {copy.columns[0], copy.columns[1], copy.columns[2]};
    exprlab_status statuses[MOST_ROWS];
    exprlab_failure first, failure;
    exprlab_run_batch_checked(checked, columns, rows->count, copy.columns[0], statuses, &first);
    uint64_t batch_digest = digest;
    size_t failed = 0;
    digest = 0;
    for (size_t row = 0; row < rows->count; row++) {
        double values[] = {rows->columns[0][row], rows->columns[1][row], rows->columns[2][row]};
        double expected, value;
        lab = evaluate_row(text, values, &expected_digest, &expected);
        const exprlab_error *error = exprlab_last_error(lab);
        bool agrees = exprlab_run_checked(checked, values, &value, &failure) == error->kind &&
                      is_same_error(&failure, error) && same_bits(value, expected) &&
                      statuses[row] == error->kind && same_bits(copy.columns[0][row], expected);
        if (error->kind != EXPRLAB_OK && failed++ == 0)
            agrees &= first.row == row && is_same_error(&first, error);
        CHECK(agrees, "%s at %g, %g, %g: '%s'", text, values[0], values[1], values[2],
              error->message);
        exprlab_free(lab);
    }
    CHECK(digest == expected_digest && batch_digest == digest, "%s makes the same calls", text);
    exprlab_checked_free(checked);
    return failed;
}

TEST(an_error_is_found_wherever_it_could_be_hidden) {
    static const char *const formulas[] = {
        "max(sqrt(x), 0)",     "1/(1/y)",
        "sqrt(x) > 0",         "!sqrt(x)",
        "sqrt(x)^0",           "a = sqrt(x); 1",
        "f(a) = 1\nf(1/y)",    "sqrt(x) ? 1 : 1",
        "z && sqrt(x)",        "if(z, 1/y, 0) < 1",
        "x < 0 ? 1/(1/0) : 1", "pi = pi*2; min(1, 2, pi/y)",
        "exp(-1e999*z)",       "sq(a) = sqrt(a); k = k + 1; k + (sq(x) < 1)",
        "tick(1/y) + tick()",
    };
    TestRows rows = {3, {{4, -4, 9}, {1, 0, 2}, {1, 1, 1}}};
    for (size_t i = 0; i < sizeof formulas / sizeof *formulas; i++)
        CHECK(compare_with_eval(formulas[i], &rows, EXPRLAB_ENGINE_BYTECODE) > 0, "%s fails",
              formulas[i]);
}

TEST(checked_rows_are_those_of_eval) {
    Random random = {22};
    TestRows rows;
    size_t failed = 0, count = sample_count(600);
    for (size_t i = 0; i < count; i++) {
        char *text = random_formula(&random, i % 4 == 0);
        fill_rows(&rows, 12, &random);
        failed += compare_with_eval(text, &rows, (exprlab_engine)(i % 2));
        free(text);
    }
    CHECK(failed > count && failed < 11 * count, "both kinds of row were met: %zu", failed);
}

TEST(a_long_batch_names_its_first_bad_row) {
    enum { ROWS = 9000 };
    static double x[ROWS], results[ROWS];
    x[8300] = x[8999] = -4;
    exprlab *lab = exprlab_new();
    exprlab_checked *checked;
    exprlab_failure first;
    exprlab_compile_checked(lab, "1 +\n max(sqrt(x), 0)", input_names, 1, &checked);
    CHECK_NUMBER(
        exprlab_run_batch_checked(checked, (const double *[]){x}, ROWS, results, NULL, &first),
        EXPRLAB_ERROR_MATH);
    CHECK(first.row == 8300 && first.line == 2 && first.column == 6, "its place");
    CHECK_TEXT(first.message, "sqrt(-4) has no real value");
    CHECK(results[8301] == 1 && isnan(results[8999]), "the later rows are run");
    CHECK_NUMBER(exprlab_run_checked(checked, NULL, results, &first), EXPRLAB_ERROR_USAGE);
    CHECK_NUMBER(exprlab_run_batch_checked(NULL, NULL, 1, results, NULL, NULL),
                 EXPRLAB_ERROR_USAGE);
    exprlab_checked_free(checked);
    exprlab_free(lab);
}

/* The program must mark every row that the evaluator doubts, and should mark few others. */
TEST(a_program_marks_the_rows_that_need_an_audit) {
    static const double values[] = {4.1 * 15, 61.5,   0.1 + 0.2, 0.3,    0.1, 1,
                                    3,        0x1p52, 3e13,      1e-200, 0,   2};
    Random random = {23};
    uint64_t digest;
    size_t doubted = 0, marked = 0;
    for (size_t i = 0; i < sample_count(1500); i++) {
        char *text = random_formula(&random, false);
        exprlab *lab = new_strict_context(&digest);
        set_inputs(&lab->compiler, input_names, INPUTS, &lab->calculator.error);
        Program *program =
            compile_formula(&lab->compiler, (Formula){&lab->calculator,
                                                      {text, strlen(text)},
                                                      OPTIMISE_FULLY,
                                                      .checks = CHECK_ERRORS_AND_AUDIT});
        for (size_t row = 0; row < 8; row++) {
            double inputs[INPUTS], expected;
            for (size_t k = 0; k < INPUTS; k++)
                inputs[k] = values[random_between(&random, 0, sizeof values / sizeof *values - 1)];
            exprlab *plain = evaluate_row(text, inputs, &digest, &expected);
            bool doubts = isnan(expected) || plain->calculator.evaluator.may_be_rounded;
            double value = run_program(program, inputs);
            CHECK(!isfinite(value) || (!doubts && same_bits(value, expected)),
                  "%s at %.17g, %.17g, %.17g", text, inputs[0], inputs[1], inputs[2]);
            doubted += doubts;
            marked += !isfinite(value);
            exprlab_free(plain);
        }
        free(program);
        exprlab_free(lab);
        free(text);
    }
    CHECK(doubted > 0 && marked < doubted + doubted / 4, "%zu marked for %zu", marked, doubted);
}

TEST(a_users_text_is_one_expression_and_changes_nothing) {
    static const char *const refused[] = {"k = 99", "tick(x) = 0", "tick(); k = 2", "tick()\n2",
                                          " # none"};
    uint64_t digest = 0;
    exprlab *lab = new_strict_context(&digest);
    exprlab_program *program;
    exprlab_checked *checked;
    const char *const *names;
    size_t count;
    double value;
    exprlab_set_expression_only(lab, 1);
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        CHECK(exprlab_eval(lab, refused[i], &value) == EXPRLAB_ERROR_SYNTAX &&
                  exprlab_compile(lab, refused[i], NULL, 0, &program) == EXPRLAB_ERROR_SYNTAX &&
                  exprlab_compile_checked(lab, refused[i], NULL, 0, &checked) ==
                      EXPRLAB_ERROR_SYNTAX &&
                  exprlab_list_names(lab, refused[i], &names, &count) == EXPRLAB_ERROR_SYNTAX,
              "%s is refused", refused[i]);
    CHECK_NUMBER(digest, 0);
    CHECK(!exprlab_eval(lab, "=sq(k)\n+ 1;", &value) && value == 3.25, "one expression runs");
    CHECK_NUMBER(exprlab_eval(lab, "ans", &value), EXPRLAB_ERROR_NAME);
    exprlab_set_expression_only(lab, 0);
    CHECK_NUMBER(exprlab_eval(lab, "k = 99", &value), EXPRLAB_OK);
    exprlab_free(lab);
}

static void check_warning(const exprlab *lab, const char *text, const char *expected) {
    exprlab_error warning = exprlab_warning(lab, 0);
    char shown[400];
    snprintf(shown, sizeof shown, "%zu:%zu %s", warning.line, warning.column, warning.message);
    CHECK(exprlab_warning_count(lab) == (expected != NULL), "%s: %s", text, shown);
    CHECK_CONTAINS(shown, expected ? expected : "there is no such warning");
}

TEST(evaluating_and_compiling_give_the_same_warnings) {
    static const char *const cases[][2] = {
        {"200*10% + 5", "1:7 this '%' was read as the remainder"},
        {"7 % -x", NULL},
        {"y = x\n+ 1; y", "2:1 this sign starts a new statement; to go on with the assignment "
                          "above, indent it and put a blank after it"},
        {"y = x\n-y", NULL},
        {"1 +\n  max(1,000)", "2:8 this ','"},
        {"y = 1\n=-x^2", "2:2 -a^b"},
        {"++x", "1:1 '++' is two signs"},
        {"2 * ++x", "1:5 '++' is two signs"},
    };
    exprlab *lab = exprlab_new();
    exprlab_set_variable(lab, "x", 2);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        exprlab_program *program;
        CHECK_NUMBER(exprlab_eval(lab, cases[i][0], NULL), EXPRLAB_OK);
        check_warning(lab, cases[i][0], cases[i][1]);
        CHECK_NUMBER(exprlab_compile(lab, cases[i][0], input_names, 1, &program), EXPRLAB_OK);
        check_warning(lab, cases[i][0], cases[i][1]);
        exprlab_program_free(program);
    }
    exprlab_free(lab);
}
