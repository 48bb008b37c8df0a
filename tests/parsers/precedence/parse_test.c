#include "tests/support/methods.h"
#include "tests/support/test.h"

TEST(it_never_reduces_by_a_unit_rule) {
    check_steps("E -> E + T | T\nT -> id", METHOD_PRECEDENCE, "id + id",
                "shift reduce shift shift reduce reduce accept");
}

TEST(the_token_before_tells_a_sign) {
    const char *grammar = "E -> E - T | T\nT -> - T | id";
    check_fit(grammar, METHOD_PRECEDENCE, "E -> E - T | T\nT -> prefix- T | id\n");
    check_steps(grammar, METHOD_PRECEDENCE, "- id - - id",
                "shift shift reduce reduce shift shift shift reduce reduce reduce accept");
}

TEST(a_name_for_operators_is_inlined_before_its_neighbour) {
    check_fit("E -> OP T | T\nOP -> + | -\nT -> id | ( E )", METHOD_PRECEDENCE,
              "E -> + T | - T | T\nT -> id | ( E )\n");
}
