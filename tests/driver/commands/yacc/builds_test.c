/* exprlab yacc in other people's builds: under its one-word names, and with what they define. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* Reads "n+n+...", with parentheses. Any other character is a token that the grammar lacks. */
#define SUMS                                                                                       \
    "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *message);\n%}\n"           \
    "%token NUM\n%%\ns: e { puts(\"sum\"); } | YYUNDEF { puts(\"undefined\"); };\n"                \
    "e: e '+' t | t;\nt: NUM | '(' e ')';\n%%\n"                                                   \
    "int yylex(void) { int c = getchar(); return c == 'n' ? NUM : c; }\n"                          \
    "void yyerror(const char *message) { puts(message); }\n"                                       \
    "int main(void) {\n#if YYDEBUG\nyydebug = 1;\n#endif\nreturn yyparse(); }\n"

/* In a folder that holds g.y, and the links bin/yacc and bin/bison. */
static ShellRun with_grammar(const char *grammar, const char *command) {
    scratch_file("g.y", grammar, strlen(grammar));
    return shell("cd $SCRATCH && rm -rf run && mkdir -p run/bin && cp g.y run && cd run && "
                 "ln -s \"$EXPRLAB\" bin/yacc && ln -s \"$EXPRLAB\" bin/bison && "
                 "export LC_ALL=C && %s",
                 command);
}

TEST(it_answers_to_the_names_yacc_and_bison) {
    ShellRun run = with_grammar(SUMS, "bin/yacc -d g.y && bin/bison -d g.y && ls *.[ch] && "
                                      "bin/bison --version | cut -c1-27 && bin/yacc -V | head -1");
    CHECK_TEXT(run.out, "g.tab.c\ng.tab.h\ny.tab.c\ny.tab.h\nbison (GNU Bison) 3.8.2\n"
                        "This is the yacc of exprlab\nexprlab (GNU Bison-compatible) 3.8.2\n");
}

TEST(cmake_finds_it_and_builds_with_it) {
    SKIP_IF(shell("command -v cmake").status != 0, "there is no cmake");
    ShellRun run = with_grammar(
        SUMS, "printf '%s\\n' 'cmake_minimum_required(VERSION 3.10)' 'project(sums NONE)' "
              "'find_package(BISON 3.8 REQUIRED)' "
              "'bison_target(sums g.y ${CMAKE_BINARY_DIR}/g.c VERBOSE)' "
              "'add_custom_target(parser ALL DEPENDS ${BISON_sums_OUTPUTS})' > CMakeLists.txt && "
              "{ cmake -B b -DBISON_EXECUTABLE=$PWD/bin/bison && cmake --build b; } >&2 && "
              "grep -c 'by exprlab' b/g.c b/g.h && cc b/g.c && printf n+n | ./a.out");
    CHECK(!strcmp(run.out, "b/g.c:1\nb/g.h:1\nsum\n"), "%s%s", run.out, run.err);
}

/* awk's maketab takes each such line for a token, and counts from the first. */
TEST(only_tokens_are_written_as_define) {
    ShellRun run = with_grammar(SUMS, "bin/yacc -d --locations g.y && grep '^#define' y.tab.h");
    CHECK_TEXT(run.out, "#define YYEMPTY -2\n#define YYEOF 0\n#define YYerror 256\n"
                        "#define YYUNDEF 257\n#define NUM 258\n");
}

TEST(posix_mode_declares_yylex_and_yyerror) {
    ShellRun run = with_grammar("%define api.pure full\n%locations\n%param {int *sum}\n%%\ns: ;",
                                "bin/yacc -d g.y && ! grep -q yyerror y.tab.h && "
                                "POSIXLY_CORRECT=1 bin/yacc -d g.y && grep '^void\\|^int' y.tab.h "
                                "&& cc -Werror -fsyntax-only y.tab.c");
    CHECK(run.status == 0, "%s", run.err);
    CHECK_TEXT(run.out, "void yyerror(const YYLTYPE *yyllocp, int *sum, const char *yymessage);\n"
                        "int yylex(YYSTYPE *yylvalp, YYLTYPE *yyllocp, int *sum);\n"
                        "int yyparse(int *sum);\n");
}

static const char *const methods[] = {"lalr", "lalr --style plain", "rd", "rd --style plain",
                                      "ll1",  "ll1 --style plain",  "op", "op --style plain"};

/* With the smallest stack there is, and an allocator that notices a write past its block. */
TEST(each_method_is_c89_and_takes_bisons_macros) {
    const char *macros =
        "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#define YYINITDEPTH 1\n"
        "static void *take(size_t n) { size_t *p = malloc(n + 32); *p = n;\n"
        "    memset((char *)(p + 2) + n, 7, 8); return p + 2; }\n"
        "static void give(void *q) { size_t *p = (size_t *)q - 2;\n"
        "    if (((char *)q)[*p] != 7) abort();\n    free(p); }\n"
        "#define YYMALLOC take\n#define YYFREE give\n";
    scratch_file("macros.h", macros, strlen(macros));
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        char *command = format_string(
            "exprlab generate g.y -p %s -o g.c && cc -std=c89 -pedantic-errors -include "
            "../macros.h g.c && printf '((((n+n))))' | ./a.out && printf '?' | ./a.out && "
            "cc -fsyntax-only -DYYDEBUG '-DYYFPRINTF(...)=do { fprintf(__VA_ARGS__); } while (0)' "
            "g.c && cc -fsyntax-only -std=c89 -pedantic-errors -DYYDEBUG g.c",
            methods[i]);
        ShellRun run = with_grammar("%define parse.error detailed\n%locations\n" SUMS, command);
        CHECK(run.status == 0 && !strcmp(run.out, "sum\nundefined\n"), "%s: %s%s", methods[i],
              run.out, run.err);
        free(command);
    }
}

TEST(if_one_file_cannot_be_written_none_is_replaced) {
    static const char *const commands[] = {"mkdir y.tab.h && bin/yacc -dv g.y",
                                           "bin/yacc -v --defines=none/g.h g.y",
                                           "bin/yacc -v --defines=/dev/full g.y",
                                           "bin/yacc -dv --report-file=/dev/full g.y",
                                           "ulimit -f 8 && bin/yacc -dv g.y",
                                           "mkdir y.tab.h && exprlab generate g.y -d -o y.tab.c"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        char *command = format_string("echo old | tee y.tab.c > y.output && (%s); echo $? && "
                                      "cat y.tab.c y.output && ! test -f y.tab.h",
                                      commands[i]);
        ShellRun run = with_grammar(SUMS, command);
        CHECK(run.status == 0 && !strcmp(run.out, "2\nold\nold\n"), "%s", commands[i]);
        CHECK_CONTAINS(run.err, "cannot write");
        free(command);
    }
}

/* Each row is what Bison 3.8.2 does. */
TEST(options_may_be_cut_short_and_add_up) {
    static const char *const cases[][2] = {{"--output-file=x.c", "x.c"},
                                           {"--out=x.c -rno", "x.c"},
                                           {"--fixed-output-files -d", "y.tab.c y.tab.h"},
                                           {"-Wno-dep -Wconflicts-s -Wno-error=oth -Wa", "g.tab.c"},
                                           {"-Werror=conflicts-s", ""},
                                           {"-fsyntax-only -fcaret", ""},
                                           {"-fcaret,syn", ""},
                                           {"-fsyntax-only -fno-syntax-only", "g.tab.c"},
                                           {"-rall,none", "g.tab.c"},
                                           {"-rnone -rst", "g.output g.tab.c"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *command = format_string(
            "bin/bison %s g.y; rm -r g.y bin; printf %%s \"$(ls | xargs)\"", cases[i][0]);
        ShellRun run = with_grammar("%%\ne: e '+' e | 'n';", command);
        CHECK(!strcmp(run.out, cases[i][1]) && strstr(run.err, "1 shift/reduce conflict"),
              "%s: %s%s", cases[i][0], run.out, run.err);
        free(command);
    }
    CHECK_NUMBER(with_grammar(SUMS, "bin/bison -Wconf g.y").status, 2);
}

TEST(counterexamples_are_given_when_asked_for) {
    const char *grammar = "%%\ne: e '+' e | 'n';", *example = "two trees  n + n + n";
    CHECK_CONTAINS(with_grammar(grammar, "bin/bison -Wcounterexamples g.y").err, example);
    CHECK_CONTAINS(with_grammar(grammar, "bin/bison -rcex g.y && cat g.output").out, example);
    CHECK_TEXT(with_grammar(grammar, "bin/bison -Wall g.y").err,
               "g.y: warning: 1 shift/reduce conflict\n");
    CHECK_TEXT(with_grammar("%expect 1\n%%\ne: e '+' e | 'n';", "bin/bison -Wcex g.y").err, "");
    CHECK_CONTAINS(with_grammar("%expect 0\n%%\ne: e '+' e | 'n';", "bin/bison -Wcex g.y").err,
                   example);
}
