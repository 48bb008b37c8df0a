#include "tests/support/methods.h"
#include "tests/support/test.h"

TEST(it_tries_the_next_rule_after_a_failure) {
    check_steps("S -> c A d\nA -> a b | a", METHOD_DESCENT, "c a d",
                "call match call match fail backtrack match return match return accept");
}

TEST(it_goes_back_into_a_call_that_has_returned) {
    check_steps("S -> A B c\nA -> a | a b\nB -> ε | b b", METHOD_DESCENT, "a b c",
                "call call match return call match fail backtrack match match return call return "
                "match return accept");
}

TEST(where_nothing_fits_only_left_recursion_goes) {
    check_fit("E -> E + E | a | a b", METHOD_DESCENT, "E -> a E' | a b E'\nE' -> + E E' | ε\n");
}
