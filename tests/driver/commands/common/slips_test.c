/* Input that runs, but not as it was meant, gets a warning. Ordinary input gets none. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(a_slip_gets_one_warning_that_names_its_cause) {
    static const struct {
        const char *command, *out, *warning;
    } cases[] = {
        {"exprlab 'scale=2; 100/8'", "12.5\n", "<args>:1:1: warning: 'scale' is only a variable"},
        {"printf '1; scale=2\\nscale=3\\n' | exprlab --exact", "1\n", "use --decimals N"},
        {"exprlab -D scale=2 1", "1\n", "<-D>:1:1: warning: 'scale'"},
        {"exprlab 'obase=16; 255'", "255\n", "use --base N"},
        {"exprlab 'obase=10; ibase=2; 11'", "11\n", "as 0xFF, 0o755 or 0b101"},
        {"exprlab --digits 2 -e 1+1", "-2.7\n2\n", "'-e' was read as minus the constant e"},
        {"exprlab 'max(1,000)'", "1\n", "<args>:1:6: warning: this ',' was read as parting"},
        {"exprlab '=LOG(max(1, 0))'", "0\n", "1:2: warning: log(x) is ln(x) here"},
        {"exprlab '= -(1+1)^2'", "-4\n", "1:3: warning: -a^b is -(a^b) here"},
        {"exprlab '=2^max(3, 1)^2'", "512\n", "1:3: warning: a^b^c is a^(b^c) here"},
        {"exprlab '=ATAN2(0, 1)'", "0\n", "(x, y) in a spreadsheet"},
        {"printf 'a = 9\\n  -5\\na\\n' | exprlab -f /dev/stdin", "-5\n9\n",
         ":2:1: warning: this sign"},
        {"printf 'a = 9\\n  + 1\\n  +5\\na' | exprlab -f /dev/stdin", "5\n10\n",
         "put a blank after it"},
        {"exprlab 'pow(1,050.5)'", "1\n", "group thousands with _"},
        {"exprlab 'min(20, 1,500)'", "1\n", "<args>:1:10: warning"},
        {"printf '1\\r\\n2\\r\\n3\\r\\n' | paste -sd+ | exprlab", "1\n2\n3\n", "carriage return"},
        {"printf '1\\r\\n2\\r\\n3\\r\\n' | paste -sd- | exprlab", "1\n-2\n-3\n", "tr -d '\\r'"},
        {"exprlab \"$(printf '1\\r\\n2\\r\\n' | paste -sd+)\"", "1\n2\n", "carriage return"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("%s", cases[i].command);
        CHECK_TEXT(run.out, cases[i].out);
        CHECK_NUMBER(run.status, 0);
        CHECK_CONTAINS(run.err, cases[i].warning);
        const char *first = strstr(run.err, "warning:");
        CHECK(first && !strstr(first + 1, "warning:"), "not one warning: %s", run.err);
    }
}

TEST(semicolons_between_arguments_are_named_as_the_cause) {
    CHECK_CONTAINS(shell("exprlab '=ROUND(2,5; 0)'").err,
                   "write ',' between arguments, and '.' in decimals");
}

TEST(ordinary_input_gets_no_warning) {
    const char *commands[] = {
        "exprlab scale=2 1 3*scale",
        "exprlab 'f(x) = x*scale' scale=2 'f(3)'",
        "exprlab obase=16 b=obase",
        "exprlab '=LOG(8, 2) - 2^2 + -(2^2) + (2^3)^2' 'a = -2^2 + log(2)' '1 =; -2^2'",
        "printf 'a = 9\\n-5\\n  -6\\n b = 1\\n -7\\n' | exprlab -f /dev/stdin",
        "exprlab -D scale=2 --exact scale",
        "exprlab 1 -e; exprlab -- -e 1; exprlab -e+1 1",
        "exprlab 'max(1,500)' 'max(1, 000)' 'max(0,001)' 'min(1,2,300)' 'max(1,0)' 'max(1.5,000)'",
        "exprlab 'f(a, b, c) = a; f(2, 1,100)'",
        "printf '1\\r-2\\r3\\r' | exprlab; printf '1\\r\\n+2\\r\\n' | exprlab",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        CHECK_TEXT(shell("%s", commands[i]).err, "");
}

TEST(a_failure_does_not_leave_an_old_value_unannounced) {
    ShellRun run = shell("exprlab 'x=1; x=1/0; x*2' 'f(a)=a; f(a)=a+*; 1/0; ans' 'y=1/0'");
    CHECK_TEXT(run.out, "2\n2\n");
    CHECK_CONTAINS(run.err, "1:6: warning: 'x' still has its old value; --stop-on-error");
    CHECK_CONTAINS(run.err, "warning: 'f' still has its old definition");
    CHECK_CONTAINS(run.err, "warning: 'ans' still has its value from before the error");
    CHECK(!strstr(run.err, "'y' still"), "y never had a value");
}

TEST(stop_on_error_runs_nothing_more) {
    ShellRun run = shell("printf '1\\n2; 1/0; 3\\n4\\n' | exprlab --stop-on-error -f - -f /none 5");
    CHECK_TEXT(run.out, "1\n2\n");
    CHECK_NUMBER(run.status, 1);
}

TEST(a_semicolon_in_parentheses_is_one_error_and_no_value) {
    static const char *const lexers[] = {"flex", "auto"};
    for (size_t i = 0; i < COUNT_OF(lexers); i++)
        CHECK_TEXT(shell("printf '=SUM(10;20;30)\\nIF(1>0;SUM(1;2);3); 5\\n(1; 6\\n' | "
                         "exprlab --lexer %s --format json | cut -d '\"' -f 4,6 | xargs -0",
                         lexers[i])
                       .out,
                   "error\"kind\nerror\"kind\nvalue\"5\nerror\"kind\nvalue\"6\n\n");
    CHECK_TEXT(shell("exprlab '={1;2;3}; 4' 'sum[1;2;3]' '=SUM(1;2;3' '2*(SUM(1;2;3' "
                     "'=SUM(1;2;3)+MAX(1;2;3' '(sin(1); 5'")
                   .out,
               "4\n5\n");
    CHECK_TEXT(shell("exprlab 'SUM (1;2;3' 'φ(1;2' 'f_(1;2' '2(3; 4'").out, "4\n");
    CHECK_CONTAINS(shell("exprlab 'sqrt(4; 5'").err, "never closed");
    CHECK_CONTAINS(shell("exprlab '=IF(1;MAX(1;2);3)'").err, "write ',' between arguments");
}

TEST(habits_from_spreadsheets_and_c_are_named) {
    CHECK_CONTAINS(shell("exprlab '=250*8%%+3'").err, "this '%' was read as the remainder");
    CHECK_CONTAINS(shell("exprlab '=250*8%%-3'").err, "this '%' was read as the remainder");
    CHECK_CONTAINS(shell("exprlab 'i=1; ++i'").err, "write i = i + 1");
    CHECK_CONTAINS(shell("exprlab 'i=1; x = 2 * --i + 1'").err, "write i = i - 1");
    CHECK_CONTAINS(shell("exprlab 'i=1; i--'").err, "in full: i = i - 1");
    CHECK_CONTAINS(shell("exprlab '=AND(1,1)'").err, "unknown function 'AND'; write a && b\n");
    CHECK_TEXT(shell("exprlab 'i=1; 7%%-3; 2--i; - -i; --2; --abs(i)'").err, "");
}
