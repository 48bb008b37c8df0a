#include "tests/support/shell.h"
#include "tests/support/test.h"

static void check_usage_error(const char *arguments, const char *message) {
    ShellRun run = shell("exprlab %s", arguments);
    CHECK(run.status == 2 && !*run.out, "%s gave status %d", arguments, run.status);
    CHECK_CONTAINS(run.err, message);
}

TEST(an_expression_may_start_with_a_minus) {
    CHECK_TEXT(shell("exprlab -2^2 '-sin(0)' -pi -e --2 --digits 3").out,
               "-4\n0\n-3.14\n-2.72\n2\n");
    CHECK_TEXT(shell("exprlab -Dp=1 -D 'f(x)=x' -D D=2 '-f(3)' '-D==2' -- -p").out, "-3\n0\n-1\n");
}

TEST(options_take_their_values_in_any_usual_way) {
    CHECK_TEXT(shell("exprlab eval -pslr --parser=op --digits=2 1/3").out, "0.33\n");
}

TEST(definitions_come_first_then_files_then_arguments) {
    CHECK_TEXT(shell("echo 'y = x + 1; y' | exprlab 'y * ans' -f - -D x=2").out, "3\n9\n");
}

TEST(a_bad_statement_stops_no_other) {
    ShellRun run = shell("printf '1\\n\\n(4 + 2*)\\n2; 1/0; 3\\n' >\"$SCRATCH/prices.txt\"; "
                         "cd \"$SCRATCH\"; exprlab -f prices.txt");
    CHECK_NUMBER(run.status, 1);
    CHECK_TEXT(run.out, "1\n2\n3\n");
    CHECK_TEXT(run.err,
               "prices.txt:3:8: error: expected a number, a name or '(' after '*', found ')'\n"
               "    3 | (4 + 2*)\n"
               "      |        ^\n"
               "prices.txt:4:5: error: division by zero\n"
               "    4 | 2; 1/0; 3\n"
               "      |     ^\n");
}

TEST(the_caret_goes_by_display_width) {
    CHECK_TEXT(shell("exprlab '价格\t@'").err, "<args>:1:4: error: unexpected character '@'\n"
                                               "    1 | 价格 @\n"
                                               "      |      ^\n");
}

TEST(a_long_line_is_cut_to_a_window) {
    CHECK_TEXT(
        shell("exprlab \"$(seq -s + 1000 1100)@$(seq -s + 100)\"").err,
        "<args>:1:505: error: unexpected character '@'\n"
        "    1 | ...091+1092+1093+1094+1095+1096+1097+1098+1099+1100@1+2+3+4+5+6+7+8+9+10+11...\n"
        "      |                                                    ^\n");
}

TEST(json_keeps_text_as_text) {
    ShellRun run = shell("exprlab --format json 7 'x=1' '\"'");
    CHECK_TEXT(run.out, "{\"line\": 1, \"value\": \"7\"}\n"
                        "{\"line\": 3, \"error\": {\"kind\": \"lexical\", \"column\": 1, "
                        "\"message\": \"unexpected character '\\\"'\"}}\n");
    CHECK_TEXT(run.err, "");
    CHECK_NUMBER(run.status, 1);
}

TEST(wrong_usage_is_status_2_with_a_suggestion) {
    check_usage_error("--digts 3 1", "did you mean '--digits'?");
    check_usage_error("evla 1", "unknown command 'evla'; did you mean 'eval'?");
    check_usage_error("-p slr eval 1", "the command comes before its options");
    check_usage_error("-p bisn 1", "did you mean 'bison'?");
    check_usage_error("1 --digits", "--digits needs a value");
    check_usage_error("--digits 0 1", "from 1 to 1000");
    check_usage_error("--exact=yes 1", "takes no value");
    check_usage_error("--exact --ieee 1", "cannot be combined");
    check_usage_error("-D x 1", "NAME=EXPR");
    check_usage_error("-D 1==1 1", "NAME=EXPR");
    check_usage_error("1 -o out.txt", "'eval' has no option -o");
    check_usage_error("compare -p slr 1", "'compare' has no option -p");
    check_usage_error("-g etf 1", "calc or textbook");
}

TEST(a_bad_definition_is_reported_and_nothing_runs) {
    ShellRun run = shell("exprlab -D x=1/0 5");
    CHECK_NUMBER(run.status, 1);
    CHECK_TEXT(run.out, "");
    CHECK_CONTAINS(run.err, "<-D>:1:4: error: division by zero");
}

TEST(slips_of_the_shell_get_a_note) {
    CHECK_CONTAINS(shell("exprlab 1 + 2").err, "quote one that has spaces");
    CHECK_CONTAINS(shell("exprlab Makefile").err, "put -f before its name");
}

TEST(a_remainder_that_is_spaced_like_a_percentage_gets_a_warning) {
    ShellRun run = shell("exprlab '7%%-3' '7 %% - 3' '7%% 2 + 50%% - 3'");
    CHECK_TEXT(run.out, "1\n1\n3\n");
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(run.err, "<args>:3:10: warning: this '%' was read as the remainder: to add a "
                        "percentage p to x, write x * (1 + p/100)\n"
                        "    3 | 7% 2 + 50% - 3\n"
                        "      |          ^\n");
}

TEST(help_and_version) {
    CHECK_CONTAINS(shell("exprlab --help").out, "Commands");
    CHECK_CONTAINS(shell("exprlab help eval").out, "Usage: exprlab eval");
    CHECK_TEXT(shell("exprlab --version").out, "exprlab " EXPRLAB_VERSION "\n");
}
