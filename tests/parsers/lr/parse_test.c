#include "tests/support/methods.h"
#include "tests/support/test.h"

TEST(it_shifts_until_a_rule_is_complete) {
    check_steps("T -> T * F | F\nF -> id", METHOD_SLR, "id * id",
                "shift reduce reduce shift shift reduce reduce accept");
}

TEST(recovery_resumes_as_if_a_nonterminal_had_been_read) {
    check_steps("T -> T * F | F\nF -> id", METHOD_SLR, "* id",
                "error resume shift shift reduce reduce stop");
}

TEST(nonassoc_makes_an_error_entry) {
    const char *grammar = "%nonassoc <\nE -> E < E | n";
    check_steps(grammar, METHOD_LALR, "n < n", "shift reduce shift shift reduce reduce accept");
    check_steps(grammar, METHOD_LALR, "n < n <",
                "shift reduce shift shift reduce error pop resume shift error resume reduce stop");
}
