/* compare and tree, and what they share with trace: input, errors, limits and escaping. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static const char *const commands[] = {"trace -p rd",  "trace -p ll1", "trace -p op",
                                       "trace -p lr1", "compare",      "tree"};

static void write_grammar(const char *text) {
    scratch_file("g", text, strlen(text));
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TEST(compare_gives_each_methods_value) {
    ShellRun run = shell("exprlab compare --format json -D k=2 'x = 8-3-k; x^k^-1*x^k^-1 > 2'");
    CHECK_NUMBER(run.status, 0);
    CHECK_NUMBER(count_of(run.out, "\"accepted\": true, \"value\": \"3\""), 7);
    CHECK_NUMBER(count_of(run.out, "\"accepted\": true, \"value\": \"1\""), 7);
    CHECK_NUMBER(count_of(run.out, "\"lr0\": {\"applies\": false, \"reason\": \""), 2);
    CHECK_NUMBER(count_of(shell("exprlab compare -g textbook --format json -2^2").out, "\"4\""), 7);
}

TEST(compare_counts_steps) {
    CHECK_TEXT(shell("exprlab compare -g etf id+id*id --format csv | sed -n 3,7p").out,
               "recursive descent,accepts,,28,5,11,5,none,\n"
               "LL(1),accepts,,17,5,11,5,5×6,\n"
               "operator precedence,accepts,,11,5,5,6,6×6,\n"
               "LR(0),n/a,,,,,,,\n"
               "SLR(1),accepts,,14,5,8,6,12×9,\n");
}

TEST(compare_points_out_what_plain_operator_precedence_lets_through) {
    ShellRun run = shell("exprlab compare '(1, 2)'");
    CHECK_NUMBER(run.status, 1);
    CHECK_NUMBER(count_of(run.out, "token 3, ','"), 6);
    CHECK_CONTAINS(run.out, "would have accepted this input");
    CHECK_NUMBER(count_of(shell("exprlab compare '(1, 2'").out, "would have"), 0);
}

TEST(accepted_is_about_syntax_only) {
    ShellRun run = shell("exprlab compare --format json 1/0");
    CHECK_NUMBER(run.status, 1);
    CHECK_NUMBER(count_of(run.out, "\"accepted\": true"), 7);
    CHECK_CONTAINS(run.out, "\"error\": {\"kind\": \"math\", \"column\": 2");
}

TEST(each_line_of_a_file_is_an_input_and_a_blank_one_is_empty) {
    ShellRun run =
        shell("printf 'x y\\r\\n\\nyx\\nε\\n x $' | "
              "exprlab compare -g all-nullable -f - --format json | "
              "sed 's/.*\"slr\": {\"applies\": true, \"accepted\": \\([a-z]*\\).*/\\1/'");
    CHECK_TEXT(run.out, "true\ntrue\nfalse\ntrue\ntrue\n");
}

TEST(terminals_are_read_by_longest_match_and_may_be_lookalikes) {
    write_grammar("S -> i S | if S | '<' S | '<=' S | * | ( S )\n");
    CHECK_CONTAINS(shell("exprlab trace -g $SCRATCH/g --format json 'ifi<=<（×）'").out,
                   "[\"if\", \"i\", \"<=\", \"<\", \"（\", \"×\", \"）\"]");
}

TEST(arithmetic_is_rejected_as_eval_rejects_it) {
    static const char *const inputs[] = {"'(4 + 2*)'", "'1 @ 2'", "'2(3)'", "-g textbook -- '-(1)'",
                                         "\"$(printf %01001d 0 | tr 0 '(')1\""};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        char *expected = format_string("%s", shell("exprlab eval %s", inputs[i]).err);
        for (size_t c = 0; c < COUNT_OF(commands); c++) {
            ShellRun run = shell("exprlab %s %s >/dev/null", commands[c], inputs[i]);
            CHECK_NUMBER(run.status, 1);
            CHECK_TEXT(run.err, expected);
        }
        free(expected);
    }
}

TEST(other_input_is_rejected_alike_by_every_method) {
    for (size_t c = 0; c < COUNT_OF(commands); c++) {
        CHECK_CONTAINS(shell("exprlab %s -g etf 'id+*id'", commands[c]).err,
                       "<args>:1:4: error: expected '(' or 'id', found '*'");
        CHECK_CONTAINS(shell("exprlab %s -g etf 'id+@'", commands[c]).err,
                       "<args>:1:4: error: '@' is no ");
    }
}

TEST(precedence_declarations_choose_the_tree) {
    write_grammar("%nonassoc <\n%left +\nE -> E + E | E < E | n\n");
    ShellRun run = shell("exprlab tree -g $SCRATCH/g --show syntax 'n+n+n'");
    CHECK_CONTAINS(run.out, " ┌─┴──┐\n +    n\n┌┴─┐\n");
    CHECK_CONTAINS(shell("exprlab tree -g $SCRATCH/g 'n<n<n'").err,
                   "precedence declarations do not");
}

TEST(tree_draws_both_trees) {
    CHECK_TEXT(shell("exprlab tree -g etf '(id)*id' --show syntax").out, "Syntax tree\n"
                                                                         "   *\n"
                                                                         " ┌─┴─┐\n"
                                                                         "id  id\n");
    CHECK_CONTAINS(shell("exprlab tree -g all-nullable x --format json").out,
                   "\"parse\": {\"symbol\": \"S\", \"rule\": 1, \"children\": [{\"symbol\": \"X\", "
                   "\"rule\": 2, \"children\": [{\"symbol\": \"x\"}]}, {\"symbol\": \"Y\", "
                   "\"rule\": 5, \"children\": []}]}");
}

TEST(derivations_run_from_the_left_and_from_the_right) {
    const char *out = shell("exprlab tree -g handle abbcde --format json | tr -d '\", '").out;
    CHECK_CONTAINS(out, "leftmost:[[S][aAcBe][aAbcBe][abbcBe][abbcde]]");
    CHECK_CONTAINS(out, "rightmost:[[S][aAcBe][aAcde][aAbcde][abbcde]]");
}

TEST(the_handle_need_not_be_the_leftmost_prime_phrase) {
    CHECK_TEXT(shell("exprlab tree -g etf 'T+T*F+id' --show phrases").out,
               "Phrases\n"
               "phrase          symbols  of   direct              prime\n"
               "─────────────────────────────────────────────────────────────────────\n"
               "T               1        E    direct, the handle\n"
               "T * F           3-5      T    direct              prime, the leftmost\n"
               "T + T * F       1-5      E\n"
               "id              7        F T  direct              prime\n"
               "T + T * F + id  1-7      E\n");
    CHECK_CONTAINS(shell("exprlab tree --form 'sum + term * number'").out, "direct, the handle");
}

TEST(an_ambiguous_input_shows_its_trees) {
    const char *out = shell("exprlab tree -g textbook-ambiguous '1+2*3'").out;
    CHECK_CONTAINS(out, "it has 2 trees");
    CHECK_CONTAINS(out, "with the value 7");
    CHECK_CONTAINS(out, "with the value 9");
    CHECK_CONTAINS(shell("exprlab tree -g cycle x").out, "more trees than the 4 shown");
}

TEST(long_input_is_cut_with_a_message) {
    shell("yes 1+ | head -n 20000 | tr -d '\\n' > $SCRATCH/long; echo 1 >> $SCRATCH/long");
    ShellRun run = shell("exprlab trace -p ll1 -f $SCRATCH/long");
    CHECK(run.status == 0 && strlen(run.out) < 400000, "%zu bytes", strlen(run.out));
    CHECK_CONTAINS(run.out, "raise --max-rows to see more. In the end the parser accepts.");
    run = shell("exprlab tree --show all -f $SCRATCH/long");
    CHECK(run.status == 0 && strlen(run.out) < 4000000, "%zu bytes", strlen(run.out));
    CHECK_CONTAINS(run.out, "cut at 1000 nodes; raise --max-nodes");
    CHECK_NUMBER(count_of(shell("exprlab compare -f $SCRATCH/long").out, "accepts  20001"), 7);
    run = shell("exprlab trace -f $SCRATCH/long --max-memory 1");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "more than 1 MiB; raise --max-memory");
}

TEST(exponential_work_stops_at_a_budget) {
    write_grammar("S -> a S b | a S c | ε\n");
    ShellRun run = shell("exprlab trace -g $SCRATCH/g -p rd --max-steps 50000 %s",
                         "$(yes a | head -40 | tr -d '\\n')");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "backtracking needs more than 50000 steps; raise --max-steps");
    run = shell("exprlab compare -g ambiguous $(yes i+ | head -40 | tr -d '\\n')");
    CHECK_CONTAINS(run.out, "recursive descent gave up");
    CHECK_CONTAINS(run.err, "1:81: error: expected 'i' or '('");
    /* The only tree of the empty sentence has 2^40 leaves. */
    shell("for i in $(seq 40); do echo \"N$i -> N$((i+1)) N$((i+1))\"; done > $SCRATCH/g; "
          "echo 'N41 -> ε' >> $SCRATCH/g");
    CHECK_CONTAINS(shell("exprlab tree -g $SCRATCH/g --max-memory 2 ''").err, "raise --max-memory");
    CHECK_CONTAINS(shell("exprlab compare -g $SCRATCH/g --max-memory 2 ''").out, "gave up");
}

TEST(a_nonterminal_may_have_many_rules) {
    shell("for i in $(seq 200); do echo \"S -> t$i S\"; done > $SCRATCH/g; echo 'S -> z' >> "
          "$SCRATCH/g");
    ShellRun run = shell("exprlab compare -g $SCRATCH/g 't200 t3 t200 t20 z' 't200 t3 t200'");
    CHECK_NUMBER(count_of(run.out, "accepts"), 7);
    CHECK_NUMBER(count_of(run.out, "rejects"), 7);
}

TEST(symbols_stay_text_in_every_format) {
    static const struct {
        const char *command, *expected;
    } cases[] = {{"tree --format svg", ">&lt;/script&gt;<"},
                 {"tree --format svg", ">&amp;<"},
                 {"tree --format dot", "label=\"\\\"\","},
                 {"tree --format dot", "label=\"\\\\\","},
                 {"tree --format json", "{\"symbol\": \"\\\"\"}, {\"symbol\": \"\\\\\"}"},
                 {"trace --format json", "\"&\", \"\\\"\", \"\\\\\"]"},
                 {"trace --format csv", "& \"\" \\"},
                 {"trace --format latex", "\\char38"},
                 {"compare --format markdown", "&lt;/script&gt;&amp;"}};
    write_grammar("S -> '</script>' '&' '\"' '\\'\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run =
            shell("exprlab %s -g $SCRATCH/g %s", cases[i].command, quoted("</script>&\"\\"));
        CHECK_NUMBER(run.status, 0);
        CHECK_CONTAINS(run.out, cases[i].expected);
    }
}

TEST(wrong_usage_exits_with_2) {
    CHECK_NUMBER(shell("exprlab trace").status, 2);
    CHECK_NUMBER(shell("exprlab tree --show phrases --format svg 1").status, 2);
    CHECK_NUMBER(shell("exprlab compare -f $SCRATCH/absent").status, 2);
    CHECK_NUMBER(shell("exprlab compare -g - -f -").status, 2);
}
