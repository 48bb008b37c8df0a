/* exprlab generate as a student uses it, and its output under every compiler that is installed. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define WARNINGS "-Wall -Wextra -pedantic -Werror"

static ShellRun with_grammar(const char *name, const char *grammar, const char *command) {
    scratch_file(name, grammar, strlen(grammar));
    return shell("cd $SCRATCH && %s", command);
}

TEST(two_commands_give_a_parser_that_prints_the_tree) {
    ShellRun run = shell(
        "cd $SCRATCH && exprlab generate etf --main -o etf.c && cc etf.c && ./a.out 'id * id' && "
        "printf '(id\\n+ )' | ./a.out; echo $?; ./a.out 'id?' '(id'; "
        "head -c 20000 /dev/zero | tr '\\0' '(' | ./a.out; echo $?");
    CHECK_TEXT(run.out, "E\n  T\n    T\n      F\n        id\n    *\n    F\n      id\n1\n2\n");
    CHECK_CONTAINS(
        run.err,
        "2:3: syntax error at ')'\n1:3: syntax error at '?'\n1:4: syntax error at the end\n");
    CHECK_CONTAINS(run.err, "memory exhausted");
}

TEST(any_name_stays_text) {
    ShellRun run = with_grammar(
        "odd.grammar",
        "S -> '*/' '/*' '?\?/' '\"' \\ %s free error YYEOF × S' | ε\nS' -> main YYT_END OTHER\n",
        "exprlab generate odd.grammar --style plain --main -o odd.c && cc -std=c99 " WARNINGS
        " odd.c && "
        "./a.out '*/ /* ?\?/ \" \\ %s free error YYEOF × main YYT_END OTHER' '' | tr -d '\\n' && "
        "exprlab generate odd.grammar -d -o odd.c && cc -std=c99 -fsyntax-only " WARNINGS
        " odd.c odd.h");
    CHECK(run.status == 0, "%s", run.err);
    CHECK_TEXT(
        run.out,
        "S  */  /*  ?\?/  \"  \\  %s  free  error  YYEOF  ×  S'    main    YYT_END    OTHERS  ε");
}

TEST(a_yacc_file_with_no_actions_gets_a_main_too) {
    ShellRun run = with_grammar("bare.y",
                                "%union { int n; }\n%token <n> LE \"<=\"\n%%\ns: %empty | s LE "
                                "\"x\" '\\n' | s error ';';\n",
                                "exprlab generate bare.y --main -o bare.c && cc bare.c && printf "
                                "'LEx\\n<=<=;' | ./a.out | tr -d ' ' | tr '\\n' ' '");
    CHECK_TEXT(run.out, "s s s ε <= x \\n error ; ");
    CHECK_CONTAINS(run.err, "bare.y:1:9: note: --main leaves out the C");
    CHECK_CONTAINS(run.err, "2:3: syntax error at '<='");
}

TEST(the_plain_table_is_the_one_that_grammar_shows) {
    ShellRun run = shell("exprlab generate etf -p slr --style plain");
    CHECK_CONTAINS(run.out, "    /* state      +     *     (      )    id     $ */\n"
                            "    /*   0 */ {   0,    0, S(4),     0, S(5),    0},\n"
                            "    /*   1 */ {S(6),    0,    0,     0,    0,  ACC},\n"
                            "    /*   2 */ {R(2), S(7),    0,  R(2),    0, R(2)},\n");
    CHECK_CONTAINS(run.out, "/*   4 */ {8, 2,  3},\n");
    CHECK_CONTAINS(run.out, "{YYN_E, 3}, /* E → E + T */\n");
}

TEST(a_table_too_large_to_read_still_parses) {
    ShellRun run = shell("cd $SCRATCH && awk 'BEGIN { for (i = 1; i < 250; i++) print \"A\" i, "
                         "\"-> t\" i, \"A\" i + 1, \"| ε\"; "
                         "print \"A250 -> z\" }' > big.grammar && exprlab generate big.grammar "
                         "--style plain --main -o big.c && "
                         "! grep 'S(' big.c && cc big.c && ./a.out 't1 t2' 't1 t3'");
    CHECK_TEXT(run.out, "A1\n  t1\n  A2\n    t2\n    A3\n      ε\n");
    CHECK_CONTAINS(run.err, "syntax error at 't3'");
}

TEST(what_a_method_cannot_do_is_refused_by_name_and_line) {
    static const struct {
        const char *command, *message;
    } cases[] = {
        {"exprlab generate etf -p lr0",
         "etf:2:14: error: not LR(0): a conflict in state 2 on '*', shift or reduce E → T"},
        {"exprlab generate lalr-not-slr -p slr", "error: not SLR(1)"},
        {"exprlab generate lr1-not-lalr", "(0 shift/reduce and 2 reduce/reduce in all); --resolve"},
        {"exprlab generate calc -p lr1 --max-states 70", "error: LR(1) needs more than 70 states"},
        {"printf '%%%%\\ns: s s {} | ;' | exprlab generate - --main",
         "<stdin>:2:8: error: --main is for a grammar with no actions"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("%s", cases[i].command);
        CHECK(run.status == 1 && !*run.out, "%s", cases[i].command);
        CHECK_CONTAINS(run.err, cases[i].message);
    }
}

TEST(a_conflict_goes_by_default_if_that_is_asked_for) {
    ShellRun run = shell("exprlab generate dangling-else --resolve");
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(run.err, "dangling-else: warning: 1 shift/reduce conflict\n");
    run =
        shell("{ echo %%expect 1; exprlab transform dangling-else --yacc; } | exprlab generate -");
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(run.err, "");
    run = shell("{ echo %%expect 5; exprlab transform dangling-else --yacc; } | "
                "exprlab generate - -p lr1 --resolve");
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(run.err, "<stdin>: warning: 1 shift/reduce conflict\n");
}

/* Where LR(0) reduces on a token that cannot follow, a precedence must not take the shift away. */
TEST(precedence_loses_no_sentence_under_a_weaker_method) {
    ShellRun run = with_grammar(
        "let.grammar", "%left or\n%left =\nS -> let v = E\nE -> E = E | E or E | id\n",
        "exprlab generate let.grammar -p lr0 -o let.c || exprlab generate let.grammar "
        "-p lr0 --resolve --main -o let.c && cc let.c && ./a.out 'let v = id or id' | tr -d '\\n'");
    CHECK_CONTAINS(run.err, "not LR(0): a conflict");
    CHECK_TEXT(run.out, "S  let  v  =  E    E      id    or    E      id");
}

/* gcc finds more as it optimises. The other compilers are there under .ci/run. */
TEST(the_output_compiles_without_warnings_as_c99_and_as_cpp) {
    ShellRun run =
        shell("cp tests/driver/commands/yacc/programs/*.y $SCRATCH && cd $SCRATCH && set -e\n"
              "for style in plain fast; do\n"
              "    exprlab generate etf --style $style --main -o $style-main.c\n"
              "    for name in posix modern older; do exprlab yacc -w --style $style -o "
              "$style-$name.c $name.y; done\n"
              "done\n"
              "cc -std=c99 -O2 -S " WARNINGS " plain-modern.c fast-older.c\n"
              "for compiler in 'g++ -x c++' 'clang -std=c99' 'clang++ -x c++'; do\n"
              "    command -v ${compiler%% *} || continue\n"
              "    $compiler -fsyntax-only -DYYDEBUG " WARNINGS " -Wno-comment plain-*.c fast-*.c\n"
              "done");
    CHECK(run.status == 0, "%s", run.err);
}
