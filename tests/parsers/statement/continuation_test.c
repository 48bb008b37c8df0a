/* Statements over several lines, from each kind of source. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "driver/library/exprlab.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "parsers/statement/continuation.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun run_on(const char *text, const char *arguments) {
    scratch_file("lines", text, strlen(text));
    return shell("cd \"$SCRATCH\"; exprlab %s", arguments);
}

/* The value by exprlab_eval(), or "LINE:COLUMN" of its error. A program must agree. */
static void check_formula(const char *text, const char *expected) {
    exprlab *lab = exprlab_new();
    exprlab_set_variable(lab, "x", 1);
    exprlab_set_variable(lab, "y", 5);
    for (int evaluates = 0; evaluates < 2; evaluates++) {
        exprlab_program *program = NULL;
        double value = 0;
        exprlab_status status = evaluates ? exprlab_eval(lab, text, &value)
                                          : exprlab_compile(lab, text, NULL, 0, &program);
        const exprlab_error *error = exprlab_last_error(lab);
        char *found = status ? format_string("%zu:%zu", error->line, error->column)
                             : format_string("%g", program ? exprlab_run(program, NULL) : value);
        CHECK(strcmp(found, expected) == 0, "'%s' gives %s, not %s", text, found, expected);
        free(found);
        exprlab_program_free(program);
    }
    exprlab_free(lab);
}

TEST(each_source_joins_by_its_own_rule) {
    static const struct {
        const char *text, *file, *pipe, *formula;
    } cases[] = {
        {"t = 1200\n  + 300\n\t- 50\nt", "1450\n", "300\n-50\n1200\n", "1450"},
        {"t = 1200 # rent\n# + 9\n\n  + 300\nt\n", "1500\n", "300\n1200\n", "1500"},
        {"2\r\n\u00A0 × 3\r\n", "6\n", "2\n", "6"},
        {"1 + \\\n2 \\ # more\n# none\n* 3", "7\n", "7\n", "7"},
        {"1 \\\n\n2", "1\n2\n", "1\n2\n", "2"},
        {"1 # C:\\\n2", "1\n2\n", "1\n2\n", "2"},
        {"1 \\\n", "", "", "1:3"},
        {"max(1,\n  7\n)", "7\n", "7\n", "7"},
        {"1 + # (\n  2\n3", "3\n3\n", "2\n3\n", "3"},
        {"1 +\n2", "2\n", "2\n", "3"},
        {"0 ? 1\n  : 2", "2\n", "", "2"},
        {"1\n  ? 4\n  : 2", "4\n", "1\n", "4"},
        {"2\n  ** 3\n  == 8\n  && 1", "1\n", "2\n", "1"},
        {"a =\n  4\na", "4\n", "4\n", "4"},
        {"f(a, b) =\n  a - b\nf(5, 1)", "4\n", "", "4"},
        {"  sqrt(4) =\n  1+2=\n  - 3", "2\n3\n-3\n", "2\n3\n-3\n", "-3"},
        {"1;\n  - 2", "1\n-2\n", "1\n-2\n", "-2"},
        {"5\n  -2", "5\n-2\n", "5\n-2\n", "3"},
        {"5\n- 2", "5\n-2\n", "5\n-2\n", "3"},
        {"a = 5\n-a", "-5\n", "-5\n", "-5"},
        {"a = 5; a >= 5\n+a", "1\n5\n", "1\n5\n", "0"},
        {"5\n-ans", "5\n-5\n", "5\n-5\n", "-5"},
        {"5\n  !0", "5\n1\n", "5\n1\n", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CHECK_TEXT(run_on(cases[i].text, "-f lines").out, cases[i].file);
        CHECK_TEXT(run_on(cases[i].text, "<lines").out, cases[i].pipe);
        check_formula(cases[i].text, cases[i].formula);
    }
    check_formula("x + 1\n + y", "7");
}

TEST(an_error_names_the_line_and_column_as_written) {
    const char *text = "1\nα = (1 + # é\n\n  2 × \\\n  β + 1\n  )\n(2 +\n  3";
    CHECK_TEXT(run_on(text, "-f lines").err,
               "lines:5:3: error: unknown name 'β'\n"
               "    5 |   β + 1\n"
               "      |   ^\n"
               "lines:8:4: error: expected an operator or ')' after '3', found the end of the "
               "line; the '(' at line 7, column 1 is never closed\n"
               "    8 |   3\n"
               "      |    ^\n");
    check_formula(text, "5:3");
    CHECK_CONTAINS(run_on(text, "compile --inputs x -f lines").err, "lines:5:3: error");
    CHECK_CONTAINS(run_on(text, "trace -f lines").err, "lines:8:4: error");
    CHECK_TEXT(run_on("1 +\n  2; 3\n  / 0; 4", "--format json -f lines").out,
               "{\"line\": 1, \"value\": \"3\"}\n"
               "{\"line\": 3, \"error\": {\"kind\": \"math\", \"column\": 3, \"message\": "
               "\"division by zero\"}}\n"
               "{\"line\": 3, \"value\": \"4\"}\n");
    CHECK_CONTAINS(run_on("2 \xE9 3\n1", "-f lines").err, "read as Windows-1252");
    CHECK_CONTAINS(run_on("1 +\n  2 \xE9 3\n 1", "-f lines").err, "read as Windows-1252");
}

TEST(a_pipe_warns_of_each_line_that_a_file_would_have_joined) {
    CHECK_TEXT(run_on("5\n# c\n  - 2\n  -3\n(1\n)\n7\n",
                      "-f - <lines 2>&1 | grep -F \"'\\\\'\" | cut -d: -f2,4")
                   .out,
               "3: warning\n6: warning\n");
    CHECK_NUMBER(run_on("5\n  - 2\n", "<lines").status, 0);
}

TEST(arguments_definitions_and_the_other_commands_join_too) {
    CHECK_TEXT(shell("exprlab '1 + \\' 2 -D 'a = 1 +\n2' a").out, "3\n3\n");
    CHECK_TEXT(run_on("x\n + 1", "compile -f lines --emit postfix").out, "x 1 +\n");
    CHECK_CONTAINS(run_on("x\n + 1", "compile -f lines --emit tokens").out, "2:4    NUMBER");
    CHECK_CONTAINS(run_on("1200\n + 34", "compare -f lines").out, "1234");
    CHECK_NUMBER(run_on("a \\\na", "trace -g - -f lines <<'E'\nS -> a | a '\\'\nE").status, 0);
}

TEST(where_a_block_of_the_file_ends_makes_no_difference) {
    Text script = {0}, sums = {0};
    uint64_t state = 1;
    const char *breaks[] = {"\n + ", " +\r\n\t", " \\\n+", "\n# c\n\n + ", "+", " + # \\\n "};
    for (int statement = 0; statement < 30000; statement++) {
        size_t terms = 1 + (state = state * 6364136223846793005 + 1) % 5;
        for (size_t term = 0; term < terms; term++)
            text_format(&script, "%s1",
                        term ? breaks[(state >> (32 + 4 * term)) % COUNT_OF(breaks)] : "\n");
        text_format(&sums, "%zu\n", terms);
    }
    CHECK(strcmp(run_on(script.bytes, "-f lines 2>&1").out, sums.bytes) == 0, "the sums differ");
    free(script.bytes);
    free(sums.bytes);
}

/* Every text of three of these, a line end, and three more. */
TEST(the_quick_tests_never_part_what_the_full_one_joins) {
    static const char alphabet[] = " 1a-()=?;#\\";
    const size_t size = sizeof alphabet - 1;
    size_t settled = 0, wrong = 0;
    for (size_t number = 0; number < size * size * size * size * size * size; number++) {
        char text[6];
        for (size_t i = 0, rest = number; i < sizeof text; i++, rest /= size)
            text[i] = alphabet[rest % size];
        SourceLine line = {{text, 3}, .following = text[3], .ahead = {text + 3, 3}};
        if (!line_stands_alone(&line, JOIN_AS_FILE) && !ends_before_operand(&line, JOIN_AS_FILE))
            continue;
        StatementState state = {0};
        follow_line(&state, line.text);
        settled++;
        wrong += goes_on(&state, JOIN_AS_FILE, line.ahead);
    }
    CHECK(settled > 0 && wrong == 0, "%zu of %zu lines are parted wrongly", wrong, settled);
}

TEST(a_statement_may_have_any_number_of_lines_up_to_the_limit_of_one) {
    CHECK_TEXT(shell("{ echo 0; yes ' + 1' | head -n 300000; } | exprlab -f /dev/fd/0").out,
               "300000\n");
    ShellRun run = shell("{ echo 0; yes \" + 1$(printf %%09999d 0)\" | head -n 7000; echo 2; } | "
                         "exprlab -f /dev/fd/0");
    CHECK_TEXT(run.out, "2\n");
    CHECK_CONTAINS(run.err, ":1:1: error: the line is longer than the limit");
}

TEST(lines_that_are_passed_over_take_no_memory) {
    CHECK_TEXT(shell("{ echo 1; yes \"# $(printf %%0999d 0)\" | head -n 100000; echo ' + 1'; } | "
                     "(%s exprlab -f /dev/fd/0)",
                     UNDER_SANITIZER ? "" : "ulimit -v 60000;")
                   .out,
               "2\n");
}
