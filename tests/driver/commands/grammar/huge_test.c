/* Huge grammars end in an answer or a named budget, on a small stack. */
#include "parsers/grammar/read/reader.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* Writes a grammar with an awk program, then runs a command on it. */
static void check_huge(const char *program, const char *command, int status, const char *expected) {
    ShellRun run = shell("awk %s > $SCRATCH/huge && ulimit -s 512 && %s exprlab %s $SCRATCH/huge "
                         "> $SCRATCH/out 2>&1; status=$?; tail -c 2000 $SCRATCH/out; exit $status",
                         quoted(program), UNDER_SANITIZER ? "" : "ulimit -v 1000000 &&", command);
    CHECK(run.status == status, "%s: status %d", command, run.status);
    CHECK_CONTAINS(run.out, expected);
}

TEST(a_long_chain) {
    const char *chain = "BEGIN { for (i = 0; i < 30000; i++) print \"n\" i \" -> n\" i + 1;"
                        "print \"n30000 -> n0 x | y\" }";
    check_huge(chain, "grammar --show classes,sentences", 0, "y x x x");
    check_huge(chain, "transform --left-recursion", 0, "n30000' -> x n30000' | ε");
    check_huge(chain, "transform --unit", 1, "raise --max-size");
}

TEST(many_symbols) {
    check_huge("BEGIN { for (i = 0; i < 50000; i++) print \"n\" i \" -> t\" i \" n\" i + 1 }",
               "grammar", 0, "needs more than 256 MiB; raise --max-memory");
}

TEST(a_long_rule) {
    const char *rule = "BEGIN { printf \"S ->\"; for (i = 0; i < 100000; i++) printf \" O\";"
                       "print \"\\nO -> o | ε\" }";
    check_huge(rule, "grammar", 0, "raise --max-states");
    check_huge(rule, "transform --epsilon", 1, "raise --max-size");
}

TEST(an_exponentially_long_sentence) {
    check_huge("BEGIN { print \"S -> n0 a | n0 a\";"
               "for (i = 0; i < 99; i++) print \"n\" i \" -> n\" i + 1 \" n\" i + 1 }",
               "grammar --show lalr", 0, "longer than 1000 terminals");
}

TEST(the_limit_on_names) {
    const char *script = "printf 'S -> %%0%dd | a b' 0 | exprlab grammar - --require ll1";
    CHECK_NUMBER(shell(script, LONGEST_NAME).status, 0);
    CHECK_CONTAINS(shell(script, LONGEST_NAME + 1).err, "1:6: error: this name is longer than");
}

TEST(new_names_stay_short) {
    check_huge(
        "BEGIN { for (i = 0; i < 300; i++) { print \"S ->\" run, \"b\"; run = run \" a\" } }",
        "transform --left-factor", 0, "\nS_3");
}

TEST(the_size_limit) {
    const char *script = "{ echo 'S -> a'; head -c %d /dev/zero | tr '\\0' '#'; } | "
                         "exprlab grammar - --require ll1";
    CHECK_NUMBER(shell(script, LONGEST_GRAMMAR - 7).status, 0);
    CHECK_CONTAINS(shell(script, LONGEST_GRAMMAR - 6).err, "longer than the limit of 16 MiB");
}
