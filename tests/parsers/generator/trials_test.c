/* Every method, in each style that it has, against Bison on random grammars. A trial is a line. */
#include "tests/support/test.h"
#include "tests/support/trials.h"

enum {
    VALUES = WITH_TAGS | WITH_MID_RULE_ACTIONS,
    YACC = WITH_EXACT_LOG | WITH_PRECEDENCE | WITH_CONFLICTS,
    TRIMMINGS = WITH_LOCATIONS | WITH_DESTRUCTORS | WITH_VERBOSE_ERRORS,
};

static const Trial trials[] = {
    {"lalr", YACC | VALUES | TRIMMINGS | WITH_RECOVERY | WITH_PURITY, 12},
    {"lalr", YACC | WITH_MID_RULE_ACTIONS | TRIMMINGS | WITH_RECOVERY | WITH_SMALL_STACK, 12},
    {"lalr", YACC | WITH_RECOVERY, 12},
    {"lalr", YACC | VALUES | WITH_SMALL_STACK, 12},
    {"lr1", YACC | WITH_CANONICAL_LR | WITH_RECOVERY | WITH_VERBOSE_ERRORS, 8},
    {"slr", WITH_PRECEDENCE | VALUES | WITH_DESTRUCTORS, 10},
    {"rd", VALUES | TRIMMINGS | WITH_PURITY | WITH_PRECEDENCE | WITH_EXPRESSIONS, 6},
    {"ll1", VALUES | TRIMMINGS | WITH_PRECEDENCE | WITH_CONFLICTS | WITH_GREED, 6},
    {"op", VALUES | TRIMMINGS | WITH_OPERATOR_RULES | WITH_PRECEDENCE | WITH_EXPRESSIONS, 6},
    {"lr0", WITH_PRECEDENCE | WITH_LOCATIONS | WITH_PURITY, 10},
};

TEST(generated_parsers_do_what_bisons_do) {
    /* One round, unless TEST_SCALE asks for more. */
    for (size_t round = 0; round == 0 || round < sample_count(1); round++) {
        for (size_t i = 0; i < COUNT_OF(trials); i++) {
            Random random = {round * 1000 + i};
            run_trial(&random, trials[i]);
        }
    }
}
