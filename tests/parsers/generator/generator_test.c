/* The build-time tool refuses, by name, a grammar that does not suit a method. */
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun generate(const char *method, const char *grammar) {
    return shell("\"$(dirname \"$EXPRLAB\")/generate\" %s test %s", method,
                 scratch_file("test.grammar", grammar, strlen(grammar)));
}

static void check_refused(const char *method, const char *grammar, const char *reason) {
    ShellRun run = generate(method, grammar);
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "test.grammar: error: ");
    CHECK_CONTAINS(run.err, reason);
}

TEST(a_conflict_fails_the_build_and_is_named) {
    const char *ambiguous = "%marks\nE -> E * E {binary} | number {leaf}\n";
    check_refused("ll1-fast", ambiguous, "LL(1) cannot parse this grammar");
    check_refused("op-fast", ambiguous, "operator precedence has a conflict");
    check_refused("slr-fast", ambiguous, "not SLR(1)");
    check_refused("slr-fast", ambiguous, "E → E MUL E");
}

TEST(a_mistake_in_the_grammar_file_is_named) {
    check_refused("slr-fast", "E -> E plus number | number\n", "'plus' is no token");
    check_refused("slr-fast", "E -> + number | number\n", "'+' starts a rule");
    check_refused("slr-fast", "%marks\nE -> number {twig}\n", "{twig} is no shape");
    check_refused("slr-fast", "%marks\nE -> T {leaf}\nT -> number {leaf}\n",
                  "no terminal to put it at");
    check_refused("op-fast", "%marks\nE -> E E | number {leaf}\n", "needs an operator grammar");
}

TEST(terminals_that_play_one_part_share_a_test) {
    ShellRun run =
        generate("slr-fast", "%marks\nE -> E * name {binary} | E / name {binary} | name {leaf}\n");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "E → E MUL|DIV NAME");
}

TEST(what_a_table_of_nodes_cannot_hold_fails_the_build) {
    check_refused("ll1-fast", "%marks\nE -> ( E ) {prefix} | name ( ) {call}\n",
                  "a node in only some of its rules");
    check_refused("op-fast", "%marks\nE -> E * A {binary} | A\nA -> name {leaf} | * A {prefix}\n",
                  "allows no rewrites");
}
