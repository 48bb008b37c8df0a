/* What a newcomer tries first with the commands that take a grammar. */
#include <string.h>

#include "driver/io/terminal.h"
#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(input_may_spell_symbols_as_the_grammar_does) {
    const char *text = "<s> ::= <ident> \"=\" <expr>\n<expr> ::= <ident> | <ident> \"<\" <expr>\n";
    scratch_file("bnf", text, strlen(text));
    ShellRun run = shell("exprlab tree -g $SCRATCH/bnf '<ident> = <expr>' --show leftmost");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "ident = expr");
    CHECK_NUMBER(shell("exprlab trace -g $SCRATCH/bnf '<ident> \"=\" ident<<ident>'").status, 0);
    CHECK_NUMBER(shell("exprlab trace -g $SCRATCH/bnf '<ident> = <expr>'").status, 1);
}

TEST(quotes_are_the_languages_own_unless_they_wrap_a_whole_name) {
    const char *aliased = "%token IF \"'if'\"\n%%\ns: IF ';';\n";
    const char *primed = "%%\ns: 'a' | '\\'' 'a' '\\'' 'b';\n";
    scratch_file("aliased.y", aliased, strlen(aliased));
    scratch_file("primed.y", primed, strlen(primed));
    CHECK_NUMBER(shell("exprlab trace -g $SCRATCH/aliased.y \"IF ';'\"").status, 0);
    CHECK_NUMBER(shell("exprlab trace -g $SCRATCH/aliased.y \"'if';\"").status, 0);
    CHECK_NUMBER(shell("exprlab trace -g $SCRATCH/primed.y \"'a'b\"").status, 0);
}

TEST(no_input_is_wrong_usage) {
    static const char *const commands[] = {"compare", "trace", "tree", "report"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        ShellRun run = shell("exprlab %s ''", commands[i]);
        CHECK_NUMBER(run.status, 2);
        CHECK_CONTAINS(run.err, "needs an input");
    }
}

TEST(the_output_files_ending_chooses_the_format) {
    static const char *const cases[][3] = {
        {"tree 1+2", "SVG", "--format svg"},      {"tree 1+2", "txt", "--format text"},
        {"tree 1+2 --format text", "svg", ""},    {"trace 1+2", "csv", "--format csv"},
        {"compare 1+2", "json", "--format json"}, {"grammar etf", "dot", "--format dot"},
        {"grammar etf", "tex", "--format latex"}, {"grammar --list", "md", "--format markdown"},
        {"transform etf", "y", "--format yacc"},  {"compile x", "c", "--emit c"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *const *row = cases[i];
        ShellRun run = shell("cd $SCRATCH && exprlab %s -o out.%s && exprlab %s %s | cmp - out.%s",
                             row[0], row[1], row[0], row[2], row[1]);
        CHECK(run.status == 0, "%s -o out.%s: %s", row[0], row[1], run.out);
    }
    ShellRun run = shell("cd $SCRATCH; exprlab trace 1 -o steps.svg || test -e steps.svg");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "trace cannot write svg");
}

TEST(sets_go_by_their_own_names) {
    CHECK_NUMBER(shell("exprlab grammar etf-ll1 --show sets > $SCRATCH/sets && "
                       "exprlab grammar etf-ll1 --show first,FOLLOW | cmp - $SCRATCH/sets")
                     .status,
                 0);
}

TEST(a_grammar_given_as_input_gets_a_hint) {
    CHECK_CONTAINS(shell("exprlab trace etf id+id").err, "write -g etf");
    CHECK_CONTAINS(shell("exprlab tree tests/cases/typed/etf-bnf.txt id").err, "write -g tests/");
    CHECK_TEXT(shell("exprlab trace tests").err, "");
}

TEST(prose_wraps_on_a_terminal) {
    static const char *const lines[] = {"compare -g etf id", "grammar dangling-else 2>/dev/null"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        ShellRun run = shell(
            "script -qec 'stty cols 72; NO_COLOR=1 exprlab %s' /dev/null | tr -d '\\r'", lines[i]);
        CHECK_CONTAINS(run.out, "\n                ");
        for (const char *at = run.out; *at; at += strcspn(at, "\n") + 1)
            CHECK(display_width(at, strcspn(at, "\n")) <= 72, "too wide: %s", at);
    }
}

TEST(a_superscript_is_shown_in_plain_digits) {
    CHECK_CONTAINS(shell("exprlab tree 'x⁻¹' --show syntax").out, "x  -1\n");
    CHECK_CONTAINS(shell("exprlab trace '2⁻¹⁰ * 2⁹'").out, "2 ^ -10 * 2 ^ 9 $");
}

TEST(an_empty_language_is_named_wherever_it_is_judged) {
    scratch_file("empty", "S -> S a | S b", strlen("S -> S a | S b"));
    CHECK_CONTAINS(shell("exprlab grammar $SCRATCH/empty --require ll1").out,
                   "yes (the next terminal always picks the rule; but the language is empty)");
    CHECK_CONTAINS(shell("exprlab grammar $SCRATCH/empty --format json").out,
                   "\"empty_language\": true");
    CHECK_CONTAINS(shell("exprlab report -g $SCRATCH/empty a").out, "but the language is empty");
    CHECK_CONTAINS(shell("exprlab tree -g $SCRATCH/empty a").err, "the grammar is empty");
    CHECK_CONTAINS(shell("exprlab compare -g $SCRATCH/empty a").err, "the grammar is empty");
}

TEST(every_method_draws_the_same_syntax_tree) {
    static const char *const cases[][4] = {
        {"S -> if c then S fi | if c then S else S fi | x", "if c then x else x fi",
         "if c then else fi", "lalr rd ll1 op"},
        {"E -> E OP T | T\nOP -> and | or\nT -> a | f ( E ) | f", "a and f ( a ) or f",
         "\"symbol\": \"E\"", "lalr rd ll1 op"},
        {"S -> A + x | y\nA -> S * z | w", "y * z + x", "*", "lalr rd op"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scratch_file("g", cases[i][0], strlen(cases[i][0]));
        ShellRun run = shell("for p in %s; do exprlab tree -g $SCRATCH/g -p $p '%s' "
                             "-s syntax --format json || echo failed; done | uniq",
                             cases[i][3], cases[i][1]);
        CHECK_CONTAINS(run.out, cases[i][2]);
        CHECK(strchr(run.out, '\n') == strrchr(run.out, '\n'), "they differ: %s", run.out);
    }
}
