/* The program of --main: handouts, and the scanner that they share with the fast style. */
#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define CC "cc -std=c99 -Wall -Wextra -Wshadow -pedantic -Werror"
#define FLAT " | tr -s ' \\n' ' '"

static const char *const methods[] = {"rd", "ll1", "op", "lalr"};

/* Builds the grammar's program and runs it, with errors and the status in the output. */
static ShellRun built_and_run(const char *grammar, const char *options, const char *sentences) {
    scratch_file("g", grammar, strlen(grammar));
    return shell("cd $SCRATCH && exprlab generate g --main %s -o g.c && " CC " g.c && "
                 "{ ./a.out %s 2>&1; echo status $?; }",
                 options, sentences);
}

/* Each needs another shape of code from recursive descent. */
TEST(a_handout_behaves_as_the_fast_parser_does) {
    static const char *const cases[][2] = {
        /* A prefix to bring out, a loop with two ways in, one that is split, and ε. */
        {"S -> id = E | E\nE -> E + T | E + ! T | T | - T\nT -> id | ( L )\nL -> E | ε\n",
         "'id = id + !id + (-id)' 'id+()' 'id = = id' 'id +' '(' 'id ?'"},
        /* Precedence climbing, a sign, and a loop that only refuses. */
        {"%right =\n%left -\n%nonassoc <\nE -> E - E | E < E | - E | v = E | n\n",
         "'n-n--n<n' 'n<v=n<n-n' 'n<n<n' 'n n' \"$(printf %010000d | tr 0 -)n\""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *wanted = format_string("%s", built_and_run(cases[i][0], "-p lalr", cases[i][1]).out);
        CHECK_CONTAINS(wanted, i ? "1:9999: memory exhausted at '-'" : "1:6: syntax error at '='");
        for (size_t method = 0; method < COUNT_OF(methods); method++) {
            char *options = format_string("--style plain -p %s", methods[method]);
            ShellRun run = built_and_run(cases[i][0], options, cases[i][1]);
            CHECK(!strcmp(run.out, wanted), "%s:\n%s%s", options, run.out, run.err);
            free(options);
        }
        free(wanted);
    }
}

TEST(a_handout_is_short_and_has_nothing_of_yacc) {
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        ShellRun run = shell("printf '%%s\\n' 'E -> E + T | T' 'T -> T * F | F' 'F -> ( E ) | a' | "
                             "exprlab generate - -p %s --style plain --main | "
                             "awk '/[yY][yY]/ { exit 1 } END { print NR }'",
                             methods[i]);
        CHECK(run.status == 0 && strtol(run.out, NULL, 10) <= (i ? 222 : 162), "%s: %s", methods[i],
              run.out);
    }
}

TEST(the_longest_name_is_taken_where_there_are_no_patterns) {
    ShellRun run = built_and_run("S -> S < a | S <= a | a\n", "-p rd --style plain",
                                 "' a<=a\t< a ' 'a\n <=?b c' 2>&1" FLAT);
    CHECK_TEXT(run.out, "2:4: syntax error at '?b' S S S a <= a < a status 0\n");
    CHECK(!strstr(shell("cat $SCRATCH/g.c").out, "SKIP"), "it has a token that it never gives");
}

TEST(a_first_set_is_written_once) {
    ShellRun run =
        shell("printf '%%s\\n' 'call -> f ( args ) | g [ args ]' 'args -> value rest | ε' "
              "'rest -> value rest | ε' 'value -> x | y | call' | "
              "exprlab generate - -p rd --style plain --main | grep '== F\\|starts_'");
    CHECK_TEXT(run.out,
               "static int starts_value(void) {\n"
               "    return token == F || token == G || token == X || token == Y;\n"
               "    if (token == F) {\n    if (starts_value()) {\n    if (starts_value()) {\n");
}

/* The steps of docs/generating.md. */
TEST(a_statement_can_be_added_by_hand) {
    ShellRun run = shell(
        "sed -n '/^if (token == REPEAT)/,/^}/p' docs/generating.md > $SCRATCH/new && cd $SCRATCH "
        "&& "
        "exprlab generate tiny -p rd --style plain --main | sed -e 's/^typedef enum {/& REPEAT, "
        "UNTIL,/' -e 's/names.. = {/&\"repeat\", \"until\", /' -e '/^static Node .stmt(void) {/r "
        "new' "
        "> g.c && " CC " g.c && ./a.out 'repeat print x until x > 1'" FLAT);
    CHECK_TEXT(run.out, "stmts stmt repeat stmts stmt print expr term factor id x until test expr "
                        "term factor id x > expr term factor num 1 ");
}

TEST(names_that_c_has_taken_get_a_suffix) {
    ShellRun run = built_and_run("main -> div eof A\ndiv -> a index\nindex -> null\nA -> token\n",
                                 "--notation spaced -p rd --style plain", "'a null eof token'");
    CHECK_CONTAINS(run.out, "status 0");
    CHECK_CONTAINS(shell("cat $SCRATCH/g.c").out, "Node *div_rule(void)");
}

TEST(a_variable_is_not_named_like_another_rule) {
    ShellRun run = built_and_run("e1 -> e2 x\ne2 -> y\n", "-p rd --style plain", "'y x'");
    CHECK_CONTAINS(run.out, "status 0");
    CHECK_CONTAINS(shell("cat $SCRATCH/g.c").out, "Node *e2_1 = e2();");
}

TEST(real_text_is_scanned_and_names_keep_their_meaning) {
    const char *grammar = "%pattern id [a-z]+\n%pattern text \\\"[^\"]*\\\"\n%skip [ \\n]+|#.*\n"
                          "S -> S id | S text | if\n";
    const char *sentences = "'if iffy # c\n\"é\nb\"' 'ifididtext' 'if \"open'" FLAT;
    const char *wanted = "1:4: syntax error at '\"open' S S S if id iffy text \"é\\nb\" "
                         "S S S S if id id text ";
    for (int is_fast = 0; is_fast < 2; is_fast++) {
        scratch_file("g", grammar, strlen(grammar));
        ShellRun run = shell("cd $SCRATCH && exprlab generate g --main --style %s -o g.c && " CC
                             " g.c && { ./a.out 2>&1 %s; }",
                             is_fast ? "fast" : "plain", sentences);
        CHECK_TEXT(run.out, wanted);
    }
}

TEST(calc_tells_a_sign_from_an_operator) {
    ShellRun run =
        shell("cd $SCRATCH && exprlab generate calc -p rd --style plain --main -o g.c && " CC
              " g.c && printf '\\357\\273\\277-x - -1.5\\r\\n' | ./a.out | "
              "grep -e - -e 1 -e ' x'" FLAT);
    CHECK_TEXT(run.out, " NEG - name x - NEG - number 1.5 ");
}

/* For each text, the program's status and then that of `parse`. */
TEST(the_calculators_programs_take_its_tokens) {
    static const char *const rows[][2] = {{"calc", "'π*2<=x_1'"}, {"textbook", "'-1--(2)'"}};
    const char *texts =
        ".5 5. 0x1F+0o17-0B1_0 1_000.0_1e-3 '2**3^-4' '2×3÷−1' '1 # c' 1_ 2e 0x 0b2 . "
        "1__0 '1;2' '1 ¤'";
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        for (int is_fast = 0; is_fast < 2; is_fast++) {
            ShellRun run =
                shell("cd $SCRATCH && g=%s && exprlab generate $g --main --style %s -o g.c && " CC
                      " g.c && "
                      "for t in %s %s; do echo \"$t\" > t; ./a.out < t > tree; printf $?; "
                      "exprlab parse $g t --check; printf $?; done",
                      rows[i][0], is_fast ? "fast" : "plain", rows[i][1], texts);
            CHECK_CONTAINS(run.out + 2, "000000000000001111111111111111");
            CHECK(!strncmp(run.out, i ? "11" : "00", 2), "%s", run.out);
        }
    }
    ShellRun run = shell("exprlab generate calc -p rd --style plain --main | wc -l");
    CHECK(strtol(run.out, NULL, 10) <= 410, "the handout has %s lines", run.out);
}

TEST(a_file_is_never_silently_taken_for_token_names) {
    static const char *const styles[] = {"plain", "fast"};
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        ShellRun run =
            shell("cd $SCRATCH && exprlab generate json --main --style %s -o g.c && " CC
                  " g.c && ./a.out '[ string ]' > tree && echo '[ true ]' | ./a.out > tree "
                  "&& echo '[ string , number ]' | ./a.out",
                  styles[i]);
        CHECK_NUMBER(run.status, 1);
        CHECK_CONTAINS(run.err, "1:3: syntax error at 'string'");
    }
    built_and_run("grammar E; s: ID; ID: [a-z]+;", "--notation antlr", "a");
    ShellRun run = shell("cd $SCRATCH && printf a | ./a.out && echo ID | ./a.out");
    CHECK_TEXT(run.out, "s\n  ID a\ns\n  ID\n");
    CHECK_TEXT(run.err, "note: the input was read as token names, and not as real text\n");
    built_and_run("grammar E; s: '[' ID? ']' EOF; ID: [a-z]+;", "--notation antlr", "[]");
    run = shell("cd $SCRATCH && for t in [] [ID] [ID]EOF; do printf %%s \"$t\" | ./a.out > tree; "
                "printf $?; done");
    CHECK_TEXT(run.out, "010");
}

/* No one character tells whether a star ends the comment. */
TEST(a_harder_pattern_gets_a_dfa) {
    const char *grammar = "grammar E;\ns: ID EOF;\nID: [a-z]+;\nWS: ' ' -> skip;\n"
                          "COMMENT: '/*' .*? '*/' -> skip;\n";
    ShellRun run = built_and_run(grammar, "--notation antlr -p rd --style plain",
                                 "'a /* b **/' 'ID EOF' 'a /* b' 2>&1" FLAT);
    CHECK_TEXT(run.out, "1:3: syntax error at '/*' s ID a EOF s ID EOF status 0\n");
}

/* A scanner written for such a parser returns TOKEN_EOF, and then 0. */
TEST(antlrs_eof_keeps_its_number) {
    ShellRun run = shell("echo \"grammar E; s: N EOF; N: [0-9];\" | exprlab generate - -p rd");
    CHECK_CONTAINS(run.out, "TOKEN_EOF = 259");
}
