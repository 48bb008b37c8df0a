/* exprlab yacc as makefiles and people use it: its options, files, messages and refusals. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define SUMS "%token NUM\n%%\ne: e '+' NUM | NUM;\n"
#define AMBIGUOUS "%%\ne: e '+' e | a | b;\na: 'n';\nb: 'n' | 'm';\n"

/* In a folder that holds only g.y. */
static ShellRun with_grammar(const char *grammar, const char *command) {
    scratch_file("g.y", grammar, strlen(grammar));
    return shell(
        "cd $SCRATCH && rm -rf run && mkdir run && cp g.y run && cd run && export LC_ALL=C && %s",
        command);
}

TEST(files_are_named_as_yacc_and_bison_name_them) {
    static const struct {
        const char *directives, *options, *files;
    } cases[] = {
        {"", "", "y.tab.c"},
        {"", "-dv", "y.output y.tab.c y.tab.h"},
        {"", "-ltdb gram", "gram.tab.c gram.tab.h"},
        {"", "-y -vd -ogram.c", "gram.c gram.h gram.output"},
        {"", "--output=gram.tab.cc --defines --report=all", "gram.output gram.tab.cc gram.tab.hh"},
        {"", "--defines=tokens.h -d --report-file=states -v", "states tokens.h y.tab.c"},
        {"", "-Htokens.h -o gram --report=none", "gram tokens.h"},
        {"", "--warnings=all -Wno-yacc -Wno-deprecated -fcaret --color=never -d",
         "y.tab.c y.tab.h"},
        {"", "-fsyntax-only -dv", ""},
        {"%defines\n%verbose\n%file-prefix \"p\"\n", "", "p.output p.tab.c p.tab.h"},
        {"%output \"o.c\"\n%header \"h.h\"\n", "-o not.c -Hnot.h", "h.h o.c"},
        {"%file-prefix \"p\"\n", "-b not", "p.tab.c"},
        {"", "--bison -dv", "g.output g.tab.c g.tab.h"},
        {"", "--bison -dy", "y.tab.c y.tab.h"},
        {"%yacc\n", "--bison", "y.tab.c"},
        {"%fixed-output-files\n", "--bison", "y.tab.c"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char grammar[200], command[200], expected[100];
        snprintf(grammar, sizeof grammar, "%s%s", cases[i].directives, SUMS);
        snprintf(command, sizeof command, "exprlab yacc g.y %s && rm g.y && echo $(ls)",
                 cases[i].options);
        snprintf(expected, sizeof expected, "%s\n", cases[i].files);
        ShellRun run = with_grammar(grammar, command);
        CHECK_TEXT(run.out, expected);
        CHECK_TEXT(run.err, "");
    }
}

TEST(as_bison_the_grammar_names_the_files_and_no_token_is_a_macro) {
    ShellRun run =
        with_grammar(SUMS, "mkdir src && mv g.y src/g.ypp && exprlab yacc -d src/g.ypp && "
                           "exprlab yacc --bison -d src/g.ypp && grep -c 'define NUM' *.*");
    CHECK_TEXT(run.out, "g.tab.cpp:0\ng.tab.hpp:0\ny.tab.c:1\ny.tab.h:1\n");
}

TEST(paths_in_the_output_can_be_mapped) {
    ShellRun run = with_grammar("%union { int n; }\n%%\ns: ;",
                                "exprlab yacc -d -M $PWD=/src -o $PWD/g.c $PWD/g.y && "
                                "grep -ohE '/[^ ]*g\\.[ych]|YY_YY\\w*' g.c g.h | sort -u");
    CHECK_TEXT(run.out, "/src/g.c\n/src/g.h\n/src/g.y\nYY_YY_SRC_G_H_INCLUDED\n");
    CHECK_TEXT(with_grammar(SUMS, "exprlab yacc -dl $PWD/g.y && grep -c $PWD y.tab.c y.tab.h").out,
               "y.tab.c:0\ny.tab.h:0\n");
}

/* Bison leaves these names to the program: flex's own, and most of <stdlib.h>. */
TEST(the_parser_takes_no_name_that_bison_leaves_free) {
    const char *grammar =
        "%{\nint yylex(void), puts(const char *), yycolumn;\nconst char *yytext = \"ours\";\n"
        "#define yyerror(message) puts(yytext)\n%}\n%define parse.error verbose\n"
        "%token div abs BIG_ENDIAN\n%%\ns: div abs BIG_ENDIAN;\n%%\n"
        "int yylex(void) { return YYERRCODE; }\nint main(void) { return yyparse(); }\n";
    CHECK_TEXT(with_grammar(grammar, "for style in plain fast; do exprlab yacc --style $style g.y "
                                     "&& cc y.tab.c && ./a.out; done")
                   .out,
               "ours\nours\n");
}

/* A grammar may include its scanner, or the scanner's header. The built-in parsers never do, and
 * a generated scanner stands in for flex's. */
TEST(no_skeleton_uses_a_name_that_flex_defines) {
    ShellRun run =
        shell("printf '%%%%%%%%\\nx REJECT; yymore();\\n' | flex -R -t | "
              "sed -n 's/^# *define  *\\(yy[a-z_]*\\|YY[A-Z_]*\\).*/\\1/p' > $SCRATCH/names && "
              "find parsers -name '*.skeleton' ! -name 'token_array.*' ! -name scanner.skeleton "
              "| xargs grep -ohwFf "
              "$SCRATCH/names "
              "| sort -u; grep -cx yycolumn $SCRATCH/names");
    CHECK_TEXT(run.out, "1\n");
}

TEST(makes_own_rule_builds_a_program_with_a_flex_scanner) {
    const char *grammar =
        "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *m) { puts(m); }\n%}\n"
        "%union { int n; }\n%token <n> NUM\n%type <n> e\n%%\n"
        "top: e { printf(\"%d\\n\", $1); };\ne: e '+' NUM { $$ = $1 + $3; } | NUM;\n"
        "%%\nint main(void) { yydebug = 1; return yyparse(); }\n";
    ShellRun run = with_grammar(
        grammar, "printf '%s\\n' '%option noyywrap' '%{' '#include \"y.tab.h\"' '%}' %% "
                 "'[0-9]+ { calclval.n = atoi(yytext); return NUM; }' '. return *yytext;' > s.l && "
                 "MAKEFLAGS= make -s YACC='exprlab yacc' YFLAGS='-dt -p calc' g.c && flex -P calc "
                 "-o s.c s.l && "
                 "cc g.c s.c && printf 40+2 | ./a.out");
    CHECK_TEXT(run.out, "42\n");
    CHECK_CONTAINS(
        run.err,
        "Reading a token\nNext token is token NUM ()\nShifting token NUM ()\nEntering state");
    CHECK_CONTAINS(run.err, "Starting parse\nEntering state 0\n");
    CHECK_CONTAINS(run.err, "Reading a token\nNow at end of input.\n");
    CHECK_CONTAINS(run.err, "Reducing stack by rule 2 (line 11)\n-> $$ = nterm e ()\n");
}

TEST(conflicts_are_counted_and_described) {
    ShellRun run = with_grammar(AMBIGUOUS, "exprlab yacc -v g.y && cat y.output");
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(
        run.err,
        "g.y: warning: 1 shift/reduce conflict\ng.y: warning: 2 reduce/reduce conflicts\n"
        "g.y:4:4: warning: this rule is never reduced, because of how conflicts were settled\n"
        "    4 | b: 'n' | 'm';\n      |    ^\n");
    CHECK_CONTAINS(run.out, "conflicts: 2 reduce/reduce\n");
    CHECK_CONTAINS(run.out, "    1 e: e '+' e .\n\n    '+'              shift, and go to state");
    CHECK_CONTAINS(run.out, "'+'              [reduce using rule 1 (e)]\n");
}

TEST(without_default_precedence_only_prec_settles_a_conflict) {
    CHECK_TEXT(with_grammar("%no_default_prec\n%left '+' '-'\n%%\n"
                            "e: e '+' e | e '-' e %prec '-' | 'n';",
                            "exprlab yacc g.y")
                   .err,
               "g.y: warning: 2 shift/reduce conflicts\n");
}

TEST(warnings_can_be_hidden_or_made_errors) {
    static const struct {
        const char *options, *outcome;
    } cases[] = {{"-Wnone", "0 0 y.tab.c\n"},
                 {"-w -Werror", "0 0 y.tab.c\n"},
                 {"-Wno-conflicts-sr,no-other", "0 1 y.tab.c\n"},
                 {"-Werror", "1 3\n"},
                 {"-Wnone -Werror=conflicts-rr", "1 1\n"},
                 {"-Werror -Wno-error=conflicts-sr -Wno-conflicts-rr -Wno-other", "0 1 y.tab.c\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char command[200];
        snprintf(command, sizeof command,
                 "exprlab yacc %s g.y 2>log; echo $? $(grep -c ^g.y log) $(ls | grep tab)",
                 cases[i].options);
        CHECK_TEXT(with_grammar(AMBIGUOUS, command).out, cases[i].outcome);
    }
}

TEST(what_cannot_be_done_is_refused_by_name_and_line) {
    static const struct {
        const char *grammar, *message;
    } cases[] = {
        {"\n%glr-parser\n" SUMS, "2:1: error: %glr-parser is not supported"},
        {"%define api.push-pull both\n" SUMS,
         "1:1: error: %define api.push-pull both is not supported"},
        {"%language \"c++\"\n" SUMS, "%language \"c++\" is not supported"},
        {"%skeleton \"lalr1.cc\"\n" SUMS, "%skeleton \"lalr1.cc\" is not supported"},
        {"%define lr.type ielr\n" SUMS, "lr.type ielr is not supported"},
        {"%define parse.lac full\n" SUMS, "parse.lac full is not supported"},
        {"%define api.value.type variant\n" SUMS, "api.value.type variant is not supported"},
        {"%define api.namespace {n}\n" SUMS, "%define api.namespace is not supported"},
        {"%define api.pure\n%define api.pure false\n" SUMS,
         "2:1: error: api.pure is already defined"},
        {"%define api.prefix {a b}\n" SUMS, "api.prefix must be a C identifier"},
        {"%code imports {}\n" SUMS, "%code imports is not supported"},
        {"%require \"3.9\"\n" SUMS, "%require asks for other than Bison 3.8.2"},
        {"%frobnicate\n" SUMS, "%frobnicate is not supported"},
        {"%locations yes\n" SUMS, "1:12: error: %locations does not take this"},
        {"%parse-param {}\n" SUMS, "%parse-param needs a declaration"},
        {"%start e f\n" SUMS "f: e;", "%start with several symbols is not supported"},
        {"%%\ns: 'a' %dprec 1;", "2:8: error: %dprec needs a GLR parser"},
        {"%%\ns: 'a' %merge <f>;", "%merge needs a GLR parser"},
        {"%%\ns: %?{ 1 } 'a';", "predicate } needs a GLR parser"},
        {"%%\ns: 'a' %expect 1;", "%expect on a single rule is not supported"},
        {"%expect 0\n" AMBIGUOUS, "1:1: error: shift/reduce conflicts: 1 found, 0 expected"},
        {"%expect 1\n" AMBIGUOUS, "reduce/reduce conflicts: 2 found, 0 expected"},
        {"%expect 1\n" SUMS, "shift/reduce conflicts: 0 found, 1 expected"},
        {"%%\ns: NUM;", "2:4: error: 'NUM' has no rules and no %token"},
        {"%%\ns: s 'a';", "the start symbol 's' derives no sentence"},
        {"%%\ns: 'a' %empty;", "%empty is on a rule that is not empty"},
        {"%%\ns: 'ab';", "'ab' is not one nonzero byte"},
        {"%%\ns: '\\e';", "2:4: error: '\\e' has an escape that C does not"},
        {"%token A 65\n%%\ns: A 'A';", "'A' has the number 65, which another token has"},
        {"%token A 2000000000\n%%\ns: A;", "the number of A is over the limit"},
        {"%token <a> A\n%type <b> A\n%%\ns: A;", "2:11: error: A already has the type <a>"},
        {"%%\ns: 'a' { $2; };", "2:10: error: $2 is past the symbols"},
        {"%%\ns: { $1; } 'a';", "$1 is past the symbols"},
        {"%union { int n; }\n%%\ns: 'a' { $$ = 1; };", "3:10: error: $$ has no declared type"},
        {"%%\ns: s s { $s; } | 'a';", "$s is ambiguous"},
        {"%%\ns: t[u] { $t; }; t: 'a';", "$t names no symbol"},
        {"%destructor { $1; } NUM\n" SUMS, "$1 is past the symbols"},
        {"%destructor {} NUM\n%destructor {} NUM\n" SUMS, "2:16: error: NUM already has such code"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = with_grammar(cases[i].grammar, "exprlab yacc -d g.y; echo $? *");
        CHECK_TEXT(run.out, "1 g.y\n");
        CHECK_CONTAINS(run.err, cases[i].message);
    }
}

TEST(wrong_usage_is_named) {
    static const struct {
        const char *command, *message;
    } cases[] = {{"exprlab yacc", "takes one grammar file"},
                 {"exprlab yacc none.y", "cannot read 'none.y'"},
                 {"exprlab yacc -z g.y", "unknown option '-z'"},
                 {"exprlab yacc --def g.y", "'--def' is short for several options"},
                 {"exprlab yacc --zeal g.y", "unknown option '--zeal'"},
                 {"exprlab yacc g.y -o", "--output needs a value"},
                 {"exprlab yacc -g g.y", "--graph is not supported"},
                 {"exprlab yacc -L java g.y", "the language java is not supported"},
                 {"exprlab yacc -Dapi.push-pull=push g.y", "there are no push parsers"},
                 {"exprlab yacc -Wconflict g.y", "not 'conflict'"},
                 {"exprlab yacc -p 'a b' g.y", "takes a C identifier"},
                 {"exprlab yacc -o ./g.y g.y", "is an input of this command"},
                 {"exprlab yacc -o x --defines=x g.y", "cannot both be 'x'"},
                 {"exprlab yacc -v -Hy.output g.y", "cannot both be 'y.output'"},
                 {"exprlab yacc -M old g.y", "takes OLD=NEW"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = with_grammar(SUMS, cases[i].command);
        CHECK_NUMBER(run.status, 2);
        CHECK_CONTAINS(run.err, cases[i].message);
    }
}

TEST(an_option_overrides_the_files_definition) {
    ShellRun run = with_grammar(
        "%define lr.type ielr\n" SUMS,
        "exprlab yacc -Flr.type=canonical-lr -Dapi.prefix={p} -dv g.y && cat y.output y.tab.h");
    CHECK_CONTAINS(run.out, "\nLR(1): 3 rules");
    CHECK_CONTAINS(run.out, "int pparse(void);");
}

TEST(the_files_own_prefix_wins_as_in_bison) {
    CHECK_CONTAINS(
        with_grammar("%name-prefix \"own\"\n" SUMS, "exprlab yacc -dp not g.y && cat y.tab.h").out,
        "int ownparse(void);");
}

TEST(configure_scripts_find_a_version) {
    CHECK_TEXT(shell("exprlab yacc --version | sed q | grep 'GNU Bison' | cut -d ' ' -f 4-").out,
               "3.8.2\n");
}

TEST(line_marks_lead_to_the_grammar_and_back) {
    const char *grammar = "%{\nint a = first;\n%}\n%%\ns: 'a' {\n  second; }\n#line 70 "
                          "\"other.y\"\n | 'b' { third; };\n#line 90\n%%\nint b = fourth;";
    ShellRun run = with_grammar(
        grammar, "mv g.y 'a\"*\\?\?!.y' && exprlab yacc a*.y && cc -w -fsyntax-only y.tab.c 2>&1 | "
                 "sed -n 's/^\\([^:]*:[0-9]*\\):[0-9]*: error: .*undeclared.*/\\1/p' | sort && "
                 "awk '/^#line .* \"y.tab.c\"/ { n++; wrong += $2 != NR + 1 } END { print n, wrong "
                 "}' y.tab.c && "
                 "exprlab yacc -l a*.y && grep -c '#line' y.tab.c");
    CHECK_TEXT(run.out, "a\"*\\?\?!.y:2\na\"*\\?\?!.y:6\nother.y:70\nother.y:91\n4 0\n0\n");
}

TEST(the_bytes_of_the_users_code_are_kept) {
    ShellRun run = with_grammar("%%\r\ns: 'a' { \"caf\xE9\"; };\r\n",
                                "exprlab yacc g.y && exprlab generate g.y -o g.c && grep -ac "
                                "\"$(printf 'caf\\351')\" y.tab.c g.c");
    CHECK_TEXT(run.out, "y.tab.c:1\ng.c:1\n");
}
