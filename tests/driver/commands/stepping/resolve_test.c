/* --resolve, which goes through conflicts by Yacc's defaults. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define NESTED "-g dangling-else 'if c then if c then other else other'"

static ShellRun with_grammar(const char *text, const char *command) {
    scratch_file("g", text, strlen(text));
    return shell("exprlab %s -g $SCRATCH/g", command);
}

TEST(every_table_gives_the_else_to_the_nearest_if) {
    static const char *const cases[][2] = {
        {"ll1", "expand S' → else S (by default)"},   {"op", "shift else (by default)"},
        {"lr0", "shift else, go to 7 (by default)"},  {"slr", "shift else, go to 7 (by default)"},
        {"lalr", "shift else, go to 7 (by default)"}, {"lr1", "shift else, go to 14 (by default)"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("exprlab trace -p %s " NESTED, cases[i][0]);
        CHECK_NUMBER(run.status, 1);
        CHECK_CONTAINS(run.err, "--resolve goes through conflicts");
        run = shell("exprlab trace --resolve -p %s " NESTED, cases[i][0]);
        CHECK_NUMBER(run.status, 0);
        CHECK_CONTAINS(run.out, cases[i][1]);
    }
}

TEST(a_refusal_names_resolve_only_where_it_would_help) {
    CHECK(!strstr(shell("exprlab trace -p op -g etf-ll1 id").err, "--resolve"), "no table");
    CHECK_CONTAINS(shell("exprlab compare " NESTED).out, "--resolve goes through conflicts");
    CHECK_CONTAINS(shell("exprlab report " NESTED).out, "--resolve goes through conflicts");
}

TEST(each_format_marks_the_steps) {
    static const char *const cases[][2] = {
        {"trace --format csv", "(by default)"},
        {"trace --format markdown", "(by default)"},
        {"trace --format latex", "(by default)"},
        {"trace --format json", "\"action\": \"shift\", \"by_default\": true"},
        {"compare", "by default\n"},
        {"compare --format csv", ",by default"},
        {"compare --format json", "\"steps_by_default\": 1"},
        {"tree", "else (by default)"},
        {"tree -p ll1", "S' (by default)"},
        {"tree --show syntax", "Syntax tree, with 1 step by default"},
        {"tree --format dot", "else (by default)"},
        {"tree --format svg", "else (by default)"},
        {"tree --format json", "\"defaults\": [{\"position\": 7, \"action\": \"shift\""},
        {"report", "\"isByDefault\": true"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("exprlab %s --resolve " NESTED, cases[i][0]);
        CHECK(run.status == 0 && strstr(run.out, cases[i][1]), "%s: %.900s", cases[i][0], run.out);
    }
}

TEST(a_method_that_needs_no_default_goes_first) {
    CHECK_CONTAINS(shell("exprlab trace --resolve -g lr1-not-lalr acd").out, "LR(1) on acd");
    CHECK_CONTAINS(shell("exprlab trace --resolve " NESTED).out, "LALR(1) on if");
}

TEST(a_sentence_that_a_default_loses_is_called_one) {
    const char *text = "S -> A x y | B x z\nA -> a\nB -> a\n";
    CHECK_CONTAINS(with_grammar(text, "trace --resolve axy").out, "A → a, go to 2 (by default)");
    ShellRun run = with_grammar(text, "trace --resolve axz");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err,
                   "the rules allow it, but the parser went through a conflict by default");
    run = with_grammar(text, "compare --resolve axz");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "a default led LALR(1) astray");
    CHECK_NUMBER(with_grammar(text, "compare --resolve axx").status, 1);
}

TEST(a_parser_that_would_reduce_for_ever_is_stopped) {
    static const char *const cases[][2] = {
        {"%start S\nB -> A\nS -> A\nA -> B | a\n", "trace --resolve a"},
        {"S -> A S b | B a\nA -> ε\nB -> ε\n", "trace --resolve ab"},
        {"S -> A S b | B a\nA -> ε\nB -> ε\n", "trace --resolve --recover ab"},
        {"%left a\nS -> A S b | a\nA -> ε %prec a\n", "trace ab"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = with_grammar(cases[i][0], cases[i][1]);
        CHECK_NUMBER(run.status, 1);
        CHECK_CONTAINS(run.out, "again would go on for ever");
        CHECK_CONTAINS(run.err, "would reduce for ever");
        CHECK(strlen(run.out) < 2000, "it went round more than once or twice");
    }
}

TEST(recovery_does_not_come_back_to_the_same_default) {
    ShellRun run = with_grammar("S -> A b S | c A a\nA -> N | a\nN -> ε | M\nM -> ε\n",
                                "trace -p ll1 --resolve --recover a");
    CHECK_CONTAINS(run.out, "skip a");
    CHECK_CONTAINS(run.out, "stop after 1 error");
}

TEST(expect_stands_beside_the_counts) {
    const char *text = "%expect 2\n%expect-rr 0\n%%\ns: 'i' s | 'i' s 'e' s | 'x';\n";
    CHECK_CONTAINS(with_grammar(text, "grammar").out,
                   "1 shift/reduce (%expect 2), 0 reduce/reduce (%expect-rr 0);");
    CHECK_CONTAINS(with_grammar(text, "grammar --format json").out, "\"expect\": 2");
    CHECK_CONTAINS(with_grammar(text, "trace -p lalr x").err, "1 shift/reduce (%expect 2)");
}

TEST(compare_says_whose_steps_it_counts) {
    CHECK_CONTAINS(shell("exprlab compare 1").out, "those of the textbook's steps");
}
