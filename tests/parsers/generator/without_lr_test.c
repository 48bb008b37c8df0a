/* The rd, ll1 and op back ends on grammars of our own. trials_test.c has the random ones. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define WARNINGS "-Wall -Wextra -pedantic -Werror"
#define PROGRAMS "cp tests/parsers/generator/programs/* $SCRATCH && cd $SCRATCH && "

static const char *const methods[] = {"rd", "ll1", "op"}, *const styles[] = {"plain", "fast"};

/* Actions before an error may differ, so only the verdict of such a line is kept. */
#define RUN_CALCULATOR                                                                             \
    "./a.out 'P8-3-2;' 'P2^3^4*-1;' 'P-2^2+a*(b-a);' '{{P2^-3^2<4;}}' 'P1<2<3;' 'P(1;' 'P1;?' '' " \
    "'I1:I0:P2;EP3;' 'I0:I1:P2;EP3;EP4;' 'I1:P2;EP3;EP4;' \"P$(printf %%0150d 0 | tr 0 -)1;\" "    \
    "\"P$(printf %%020000d 0 | tr 0 '(')\" | sed 's/.*<\\(syntax\\|memory\\)/\\1/'"

TEST(a_calculator_does_what_bisons_does) {
    ShellRun run = shell(PROGRAMS "bison -o bison.c calculator.y && cc bison.c && " RUN_CALCULATOR);
    char *expected = format_string("%s", run.out);
    CHECK_CONTAINS(expected, "-5 -3 print3 =3 -> 0\n");
    CHECK_CONTAINS(expected, "print2 print3 else3 if3 =3 -> 0\n");
    CHECK_CONTAINS(expected, "memory exhausted>-> 2\n");
    for (size_t i = 0; i < COUNT_OF(methods) * COUNT_OF(styles); i++) {
        run = shell("cd $SCRATCH && exprlab generate calculator.y -p %s --style %s -o own-%zu.c && "
                    "cc -std=c99 " WARNINGS " own-%zu.c && " RUN_CALCULATOR,
                    methods[i / 2], styles[i % 2], i, i);
        CHECK(!strcmp(run.out, expected), "%s %s: %s%s", styles[i % 2], methods[i / 2], run.out,
              run.err);
    }
    run = shell("cd $SCRATCH && set -e\n"
                "test $(grep -c '^#line 29 \"calculator.y\"' own-*.c | grep -c :1) = 6\n"
                "for compiler in 'g++ -x c++' 'clang -std=c99' 'clang++ -x c++'; do\n"
                "    command -v ${compiler%% *} || continue\n"
                "    $compiler -fsyntax-only " WARNINGS " own-*.c\n"
                "done");
    CHECK(run.status == 0, "%s", run.err);
    free(expected);
}

/* `sign` is in the C of the kind of parser that is due. */
static ShellRun fast_tree(const char *grammar, const char *method, const char *sign,
                          const char *sentence) {
    return shell(PROGRAMS "exprlab generate %s -p %s --main -o tree.c && grep -qF %s tree.c && "
                          "cc tree.c && ./a.out %s | tr -d '\\n'",
                 grammar, method, quoted(sign), quoted(sentence));
}

TEST(a_pascal_subset_gets_short_segments) {
    const char *sentence =
        "program id; var id, id: array [number..number] of id; begin id[id].id "
        ":= -id(number) * (id + id) < nil; if id then id(id) else begin end fi end.";
    char *expected = format_string(
        "%s", fast_tree("pascal.grammar", "lalr --style plain", "LALR", sentence).out);
    CHECK_CONTAINS(expected, "unit  program  id  ;  block");
    CHECK_TEXT(fast_tree("pascal.grammar", "ll1", "Every rule starts", sentence).out, expected);
    CHECK_CONTAINS(shell("exprlab generate etf -p ll1").out, "A rule that nests starts");
    free(expected);
}

TEST(a_very_large_grammar_gets_a_table) {
    shell("cd $SCRATCH && awk 'BEGIN { for (i = 1; i <= 160; i++) print \"%%left o\" i; "
          "print \"E -> x\"; for (i = 1; i <= 160; i++) print \"E -> E o\" i, \"E\" }' > op.grammar"
          " && awk 'BEGIN { for (i = 1; i < 300; i++) print \"A\" i, \"-> a A\" i + 1, \"b | c d\";"
          " print \"A300 -> z\" }' > ll1.grammar");
    CHECK_TEXT(fast_tree("op.grammar", "op", "yyrelations", "x o7 x o150 x").out,
               "E  E    x  o7  E    E      x    o150    E      x");
    CHECK_TEXT(fast_tree("ll1.grammar", "ll1", "yytable", "a c d b").out, "A1  a  A2    c    d  b");
}

/* The loose v = rules out layers, and the loop after the operand of < has no operator to take. */
TEST(precedence_climbing_keeps_nonassoc) {
    const char *grammar = "%right =\n%left +\n%nonassoc <\nE -> E + E | E < E | v = E | n\n";
    scratch_file("climb.grammar", grammar, strlen(grammar));
    for (size_t i = 0; i < 2 * COUNT_OF(styles); i++) {
        ShellRun run =
            shell("cd $SCRATCH && exprlab generate climb.grammar -p %s --style %s --main "
                  "-o climb.c && cc climb.c && ./a.out 'n<v=n<n' 'n<n<n' | tr -d ' \\n'",
                  methods[i / 2], styles[i % 2]);
        CHECK_TEXT(run.out, "EEn<Ev=EEn<En");
        CHECK_TEXT(run.err, "1:4: syntax error at '<'\n");
    }
}

/* With so high a YYMAXDEPTH, the stack of values is not what stops it. */
TEST(recursive_descent_guards_the_c_stack) {
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        ShellRun run =
            shell("cd $SCRATCH && exprlab generate etf -p rd --style %s --main -o rd.c && "
                  "cc -DYYMAXDEPTH=10000000 rd.c && "
                  "head -c 1000000 /dev/zero | tr '\\0' '(' | ./a.out",
                  styles[i]);
        CHECK_NUMBER(run.status, 2);
    }
}

TEST(plain_output_reads_as_the_textbook_does) {
    CHECK_CONTAINS(shell("exprlab generate etf-ll1 -p ll1 --style plain").out,
                   "    /*        +  *  (  )  id  $ */\n"
                   "    /* E  */ {0, 0, 1, 0,  1, 0},\n"
                   "    /* E' */ {2, 0, 0, 3,  0, 3},\n");
    CHECK_CONTAINS(shell("exprlab generate etf -p op --style plain").out,
                   "    /*          +    *    (    )   id    $ */\n"
                   "    /* +  */ {'>', '<', '<', '>', '<', '>'},\n");
    CHECK_CONTAINS(shell("exprlab generate etf -p rd --style plain").out,
                   "/* F → ( E ) {5} | id */\nstatic int yyparse_F(");
}

TEST(without_line_marks_an_action_is_indented) {
    ShellRun run = shell("printf '%%s\\n' %%%% \"s: 'a' 'b' 'c' 'd' { f(); };\" | "
                         "exprlab generate - -p rd --style plain --no-lines");
    CHECK_CONTAINS(run.out, "\n    do\n        { f(); }\n    while (0);\n");
}

/* After i, an e is always read, so nothing leads to U. */
TEST(a_rule_that_lost_its_cells_leaves_no_unused_function) {
    const char *grammar = "S -> T e z\nT -> i U | i e\nU -> ε\n";
    scratch_file("lost.grammar", grammar, strlen(grammar));
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        ShellRun run = shell("cd $SCRATCH && exprlab generate lost.grammar -p rd --style %s "
                             "--resolve --main -o lost.c && cc " WARNINGS " lost.c && ./a.out ieez",
                             styles[i]);
        CHECK(!strcmp(run.out, "S\n  T\n    i\n    e\n  e\n  z\n"), "%s%s", run.out, run.err);
    }
}

TEST(what_they_cannot_do_is_refused_by_name_and_line) {
    static const struct {
        const char *options, *rules, *message;
    } cases[] = {
        {"-p rd", "s: 'a'\n| error;", ":4:3: error: a rule with the token 'error' needs an LR"},
        {"-p op", "s: 'a' t;\nt: 'b' { f($0); };", ":4:8: error: $0, from before its rule"},
        {"-p ll1", "s: 'a' { yyclearin; };", ":3:8: error: an action with yyclearin needs an LR"},
        {"-p op", "s: 'a' { /* yyclearin */ YYBACKUP(1, 2); };", "with YYBACKUP needs an LR"},
        {"-p ll1", "s: s '-' s | 'a';", ":3:4: error: LL(1) cannot parse this grammar: no declar"},
        {"-p rd", "s: e '+' 'x';\ne: e '+' e | 'a';", "'+' can also come after a whole expression"},
        {"-p ll1", "s: { f(); } s 'a' | 'b';", "left-recursive behind a symbol or an action"},
        {"-p ll1", "s: 'i' s | 'i' s 'e' s | 'x';", "factored out; --resolve settles it as Yacc"},
        {"-p rd --resolve", "s: l 'x';\nl: l 'x' { f(); } | 'y';", "recursive descent has a conf"},
        {"-p op", "s: s s | 'a';", ":3:4: error: operator precedence needs an operator grammar"},
        {"-p op", "s: 'a' x | 'b' y;\nx: 'c';\ny: 'c';", "cannot tell whether a handle is x → c"},
        {"-p op", "s: s '+' s | 'v' '+' s '!' | '-' t;\nt: t '+' 'a' | 'a';", "between '+' and"},
        {"-p op", "s: t '+' 'a' | e '+' 'b';\nt: e %prec '+';\ne: 'a';", "a conflict of t → e"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("printf '%%s\\n' \"%%left '+'\" %%%% %s | exprlab generate - %s",
                             quoted(cases[i].rules), cases[i].options);
        CHECK(run.status == 1 && !*run.out, "%s", cases[i].rules);
        CHECK_CONTAINS(run.err, cases[i].message);
    }
}

TEST(a_dangling_else_is_counted_as_yacc_counts_it) {
    CHECK_TEXT(shell("exprlab generate dangling-else -p rd --resolve").err,
               "dangling-else: warning: 1 shift/reduce conflict\n");
    const char *command = "{ echo %%expect %d; exprlab transform dangling-else --yacc; } | "
                          "exprlab generate - -p ll1";
    CHECK_NUMBER(shell(command, 1).status, 0);
    CHECK_CONTAINS(shell(command, 2).err, "1 found, 2 expected");
}
