/* The public interface, as its header describes it. */
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/library/exprlab.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static const char *const x_and_y[] = {"x", "y"};

static double evaluated(exprlab *lab, const char *text) {
    double value;
    exprlab_eval(lab, text, &value);
    return value;
}

static double compiled(exprlab *lab, const char *text, double x, double y) {
    exprlab_program *program;
    exprlab_compile(lab, text, x_and_y, 2, &program);
    double value = exprlab_run(program, (double[]){x, y});
    exprlab_program_free(program);
    return value;
}

static const char *last_error(const exprlab *lab) {
    static char text[400];
    const exprlab_error *error = exprlab_last_error(lab);
    snprintf(text, sizeof text, "%s %zu:%zu %s", exprlab_status_name(error->kind), error->line,
             error->column, error->message);
    return text;
}

TEST(statements_run_in_order_and_are_remembered) {
    exprlab *lab = exprlab_new();
    CHECK_TEXT(last_error(lab), "ok 0:0 ");
    CHECK_NUMBER(evaluated(lab, "r = 2\r\nf(a) = a*r; f(4) # eight\n"), 8);
    CHECK_NUMBER(evaluated(lab, "r = ans + 1"), 9);
    CHECK_NUMBER(exprlab_eval(lab, "g(a) = a", NULL), EXPRLAB_OK);
    CHECK(isnan(evaluated(lab, "")) && exprlab_last_error(lab)->kind == EXPRLAB_OK,
          "no statements");
    CHECK(isnan(evaluated(lab, "r = 3; 1/0; r = 4")), "an error gives NaN");
    CHECK_NUMBER(evaluated(lab, "f(1)"), 3);
    exprlab_set_ieee(lab, 1);
    CHECK(evaluated(lab, "1/0") == INFINITY, "infinity passes");
    exprlab_free(lab);
}

TEST(errors_are_the_same_from_every_parser_and_when_compiling) {
    static const char *const cases[][2] = {
        {"1 $ 2", "lexical 1:3 "},
        {"1\n\n π + )", "syntax 3:6 expected"},
        {"1; sine(1)", "name 1:4 "},
        {"sin(1, 2)", "arity 1:1 'sin' takes 1"},
        {"1 = 2", "syntax 1:3 "},
        {"f(a) = b; 2*f(1)", "name 1:13 in f(): unknown name 'b'"},
        {"2 * sin", "name 1:5 'sin' is a function"}};
    for (exprlab_parser parser = EXPRLAB_PARSER_DEFAULT; parser <= EXPRLAB_PARSER_SLR; parser++)
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            exprlab *lab = exprlab_new();
            CHECK_NUMBER(exprlab_set_parser(lab, parser), EXPRLAB_OK);
            CHECK(isnan(compiled(lab, cases[i][0], 0, 0)), "%s compiles", cases[i][0]);
            CHECK_CONTAINS(last_error(lab), cases[i][1]);
            evaluated(lab, cases[i][0]);
            CHECK_CONTAINS(last_error(lab), cases[i][1]);
            CHECK_NUMBER(compiled(lab, "x-y-2", 8, 3), 3);
            CHECK_TEXT(last_error(lab), "ok 0:0 ");
            exprlab_free(lab);
        }
}

TEST(variables_are_set_and_read) {
    exprlab *lab = exprlab_new();
    double value = 0;
    CHECK_NUMBER(exprlab_set_variable(lab, "größe", 4), EXPRLAB_OK);
    CHECK_NUMBER(exprlab_set_variable(lab, "ｅ", 5), EXPRLAB_OK);
    CHECK_NUMBER(evaluated(lab, "area = größe * e"), 20);
    CHECK(exprlab_get_variable(lab, "area", &value) == EXPRLAB_OK && value == 20, "%g", value);
    CHECK(exprlab_get_variable(lab, "pi", &value) == EXPRLAB_OK && value == M_PI, "%g", value);
    exprlab_get_variable(lab, "aera", &value);
    CHECK_TEXT(last_error(lab), "name 0:0 unknown name 'aera'; did you mean 'area'?");
    static const char *const bad[] = {"", "2x", "a b", "a+b", "x²", "\xFF", "x\n", "€"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        CHECK(exprlab_set_variable(lab, bad[i], 1) == EXPRLAB_ERROR_NAME, "'%s'", bad[i]);
    exprlab_free(lab);
}

TEST(a_program_copies_what_it_needs_and_changes_nothing) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    evaluated(lab, "k = 10; x = 1000; f(a) = a*k + x; 7");
    CHECK_NUMBER(exprlab_compile(lab, "t = f(y) + ans; k = 2; t*k", x_and_y, 2, &program), 0);
    CHECK_NUMBER(evaluated(lab, "k + ans"), 17);
    CHECK_NUMBER(exprlab_eval(lab, "t", NULL), EXPRLAB_ERROR_NAME);
    CHECK(isnan(compiled(lab, "t", 0, 0)), "the last formula's names are gone");
    evaluated(lab, "k = 0; f(a) = 0");
    exprlab_free(lab);
    CHECK_NUMBER(exprlab_run(program, (double[]){1, 2}), 56);
    exprlab_program_free(program);
}

TEST(inputs_are_checked_and_hide_other_meanings) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    exprlab_compile(lab, "1", (const char *[]){"a", "a"}, 2, &program);
    CHECK_TEXT(last_error(lab), "name 0:0 two inputs are called 'a'");
    CHECK_NUMBER(exprlab_compile(lab, "sin(1)", (const char *[]){"sin"}, 1, &program),
                 EXPRLAB_ERROR_NAME);
    exprlab_compile(lab, "e - pi", (const char *[]){"pi", "e"}, 2, &program);
    CHECK_NUMBER(exprlab_run(program, (double[]){1, 5}), 4);
    exprlab_program_free(program);
    compiled(lab, "1 ? x : nowhere", 0, 0);
    CHECK_CONTAINS(last_error(lab), "name 1:9");
    evaluated(lab, "f(n) = n < 1 ? 1 : n*f(n-1)");
    compiled(lab, "2 + f(3)", 0, 0);
    CHECK_CONTAINS(last_error(lab), "limit 1:5 'f' is recursive");
    exprlab_free(lab);
}

TEST(listed_names_can_be_compiled_with) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    const char *const *names;
    size_t count;
    const char *text = "t = b*pi*0; 0 ? c : f(a) + b + t";
    evaluated(lab, "b = 1; f(p) = p*k");
    CHECK_NUMBER(exprlab_list_names(lab, text, &names, &count), EXPRLAB_OK);
    CHECK_NUMBER(exprlab_compile(lab, text, names, count, &program), EXPRLAB_OK);
    CHECK_NUMBER(compiled(lab, "x+y", 1, 2), 3);
    if (CHECK_NUMBER(count, 4))
        for (size_t i = 0; i < count; i++)
            CHECK_TEXT(names[i], ((const char *[]){"b", "c", "a", "k"})[i]);
    CHECK_NUMBER(exprlab_run(program, (double[]){2, 3, 4, 5}), 22);
    CHECK_NUMBER(exprlab_list_names(lab, "a +", &names, &count), EXPRLAB_ERROR_SYNTAX);
    exprlab_program_free(program);
    exprlab_free(lab);
}

TEST(a_batch_may_overwrite_a_column) {
    enum { ROWS = 1003 };
    static double x[ROWS + 1], y[ROWS];
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    for (size_t row = 0; row < ROWS; row++)
        x[row] = y[row] = (double)row;
    exprlab_compile(lab, "x*y + x", x_and_y, 2, &program);
    CHECK_NUMBER(exprlab_run_batch(program, (const double *[]){x, y}, ROWS, x), EXPRLAB_OK);
    for (size_t row = 0; row <= ROWS; row++)
        CHECK_NUMBER(x[row], row < ROWS ? row * row + row : 0);
    CHECK_NUMBER(exprlab_run_batch(program, NULL, 0, NULL), EXPRLAB_OK);
    CHECK_NUMBER(exprlab_run_batch(program, (const double *[]){x, NULL}, 1, y),
                 EXPRLAB_ERROR_USAGE);
    exprlab_program_free(program);
    exprlab_compile(lab, "6*7", NULL, 0, &program);
    CHECK(exprlab_run_batch(program, NULL, ROWS, y) == EXPRLAB_OK && y[ROWS - 1] == 42,
          "no inputs");
    CHECK_NUMBER(exprlab_run(program, NULL), 42);
    exprlab_program_free(program);
    exprlab_free(lab);
}

TEST(null_and_out_of_range_arguments_are_refused) {
    exprlab *lab = exprlab_new();
    exprlab_program *program;
    exprlab_status statuses[] = {
        exprlab_eval(NULL, "1", NULL),
        exprlab_eval(lab, NULL, NULL),
        exprlab_compile(lab, "1", NULL, 1, &program),
        exprlab_compile(lab, "1", (const char *[]){NULL}, 1, &program),
        exprlab_compile(lab, "1", NULL, 0, NULL),
        exprlab_list_names(lab, "1", NULL, NULL),
        exprlab_set_variable(lab, NULL, 0),
        exprlab_get_variable(lab, "pi", NULL),
        exprlab_set_parser(lab, (exprlab_parser)5),
        exprlab_set_function(lab, "f", NULL, NULL, 0, 0, EXPRLAB_PURE),
        exprlab_run_batch(NULL, NULL, 1, NULL),
        exprlab_last_error(NULL)->kind,
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        CHECK(statuses[i] == EXPRLAB_ERROR_USAGE, "call %zu gives %d", i, statuses[i]);
    CHECK_TEXT(exprlab_version(), EXPRLAB_VERSION);
    exprlab_program_free(NULL);
    exprlab_free(NULL);
    exprlab_free(lab);
}

TEST(a_decimal_comma_locale_changes_nothing) {
    static const char source[] = "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\n"
                                 "grouping 3\nEND LC_NUMERIC\n";
    /* -c, since the other categories are missing. */
    ShellRun run = shell("localedef -c -i %s $SCRATCH/comma; printf %%s $SCRATCH",
                         scratch_file("comma.source", source, strlen(source)));
    setenv("LOCPATH", run.out, 1);
    setlocale(LC_NUMERIC, "comma");
    unsetenv("LOCPATH");
    CHECK(strcmp(localeconv()->decimal_point, ",") == 0, "no locale; install locales: %s", run.err);

    exprlab *lab = exprlab_new();
    CHECK(evaluated(lab, "max(1,5) + 0.25") == 5.25, "short numbers");
    CHECK(compiled(lab, "x * 1.00000000000000011102230246251565404236316680908203126", 1, 0) ==
              nextafter(1, 2),
          "a number that needs every digit");
    evaluated(lab, "sqrt(-1234.5)");
    CHECK_TEXT(last_error(lab), "math 1:1 sqrt(-1234.5) has no real value");
    exprlab_free(lab);
    setlocale(LC_NUMERIC, "C");
}
