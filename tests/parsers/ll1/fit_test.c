#include "tests/support/grammars.h"
#include "tests/support/methods.h"
#include "tests/support/test.h"

/* The example of fit.c. */
TEST(each_step_is_taken_where_it_is_needed) {
    check_fit("%left +\nS -> id = E | E\nE -> E + E | id", METHOD_LL1,
              "S -> id S'\nS' -> = E | E'\nE -> E1 E'\nE' -> + E1 E' | ε\nE1 -> id\n");
}

TEST(a_grammar_that_is_ll1_stays_as_it_is) {
    check_fit("%left a\nS -> a S | b", METHOD_LL1, "%left a\nS -> a S | b\n");
}

TEST(a_fit_that_fails_reports_the_conflict_of_the_textbooks_rewrites) {
    check_fit("S -> A | B\nA -> a A x | x\nB -> a B y | y", METHOD_LL1,
              "1 conflict; on 'a', expand S → A or S → B");
}
