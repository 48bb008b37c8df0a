#include "tests/support/methods.h"
#include "tests/support/test.h"

static const char grammar[] = "T -> F U\nU -> * F U | ε\nF -> id";

TEST(it_expands_the_top_until_it_can_match) {
    check_steps(grammar, METHOD_LL1, "id", "expand expand match expand accept");
}

TEST(recovery_pops_what_is_missing_and_skips_what_is_extra) {
    check_steps(grammar, METHOD_LL1, "id *",
                "expand expand match expand match error pop expand stop");
    check_steps(grammar, METHOD_LL1, "id id", "expand expand match error skip expand stop");
}
