/* The list of methods, and what holds for each of them. */
#include <stdlib.h>

#include "parsers/workbench/calc_parsers.h"
#include "parsers/workbench/classes.h"
#include "tests/support/grammars.h"
#include "tests/support/methods.h"
#include "tests/support/test.h"

TEST(the_names_in_the_help_are_those_of_the_lists) {
    Text keys = {0}, names = {0};
    for (Method method = 0; method < METHOD_COUNT; method++)
        text_join(&keys, "|", methods[method].key);
    for (size_t i = 0; i < PARSER_COUNT; i++)
        text_join(&names, "|", all_parsers[i]->name);
    CHECK_TEXT(keys.bytes, METHOD_NAMES);
    CHECK_TEXT(names.bytes, PARSER_NAMES);
    free(keys.bytes);
    free(names.bytes);
}

TEST(regular_grammars) {
    check_verdict("S -> a b S | T\nT -> ε", CLASS_REGULAR, ANSWER_YES, "right-linear");
    check_verdict("S -> S a | b", CLASS_REGULAR, ANSWER_YES, "left-linear");
    check_verdict("S -> S a | b S | c", CLASS_REGULAR, ANSWER_NO, "but S → b S is right-linear");
    check_verdict("S -> a S b | c", CLASS_REGULAR, ANSWER_NO, "neither");
}

/* id + id + ... */
static Symbol next_of_long_sum(void *context) {
    enum { PLUS = 0, ID = 4, END = 5 };
    size_t *left = context;
    return *left == 0 ? END : (*left)-- % 2 ? ID : PLUS;
}

static Run run_long_sum(const Plan *plan, size_t most_bytes, bool wants_tree) {
    size_t left = 20001;
    return run_plan_on(plan, (TokenStream){next_of_long_sum, &left},
                       (RunLimits){.most_bytes = most_bytes, .most_errors = 1}, wants_tree);
}

/* Recursive descent is left out: for it, a list is a recursion. */
TEST(without_a_tree_a_run_holds_only_its_stack) {
    for (Method method = METHOD_LL1; method < METHOD_COUNT; method++) {
        if (method == METHOD_LR0)
            continue;
        Fitted *fitted = fitted_new(bundled_grammar("etf"), method);
        Run bare = run_long_sum(fitted->plan, 4096, false);
        Run cramped = run_long_sum(fitted->plan, 4096, true);
        Run whole = run_long_sum(fitted->plan, SIZE_MAX, true);
        CHECK(bare.ending == RUN_ACCEPTED && bare.tree.nodes.count == 0, "%s", methods[method].key);
        CHECK_NUMBER(cramped.ending, RUN_OUT_OF_MEMORY);
        CHECK_NUMBER(bare.counts.steps, whole.counts.steps);
        run_free(&bare);
        run_free(&cramped);
        run_free(&whole);
        fitted_free(fitted);
    }
}
