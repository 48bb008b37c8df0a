/* exprlab compile: each stage, and what the optimiser does. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/formulas.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static const char *tac(const char *formula) {
    return shell("exprlab compile --emit tac -- %s", quoted(formula)).out;
}

TEST(stages_before_the_optimiser) {
    CHECK_TEXT(shell("exprlab compile --emit tokens 'π × -x²'").out,
               "1:1    NAME     π\n1:3    MUL      ×\n1:5    NEG      -\n1:6    NAME     x\n"
               "1:7    POW      ^\n1:7    NUMBER   ²\n");
    CHECK_TEXT(shell("exprlab compile --emit ast 'max(1, -x, f()) * 2'").out,
               "*\n├─ max/3\n│  ├─ 1\n│  ├─ neg\n│  │  └─ x\n│  └─ f/0\n└─ 2\n");
    CHECK_TEXT(shell("exprlab compile --emit postfix 'y = 8-3-2; y ? 1 : 2^3^4'").out,
               "y 8 3 - 2 - =\ny 1 2 3 4 ^ ^ ?:\n");
    CHECK_TEXT(shell("exprlab compile -g textbook --emit postfix --emit tac -- -2^2").out,
               "== postfix ==\n2 neg 2 ^\n\n== tac ==\nreturn 4\n");
}

TEST(folding_sharing_and_simplifying) {
    CHECK_TEXT(tac("(x+1) * (1+x) + 2*3"), "t1 = x + 1\nt2 = t1 * t1\nt3 = t2 + 6\nreturn t3\n");
    CHECK_TEXT(tac("--x*1/4 - 0"), "t1 = x * 0.25\nreturn t1\n");
    CHECK_TEXT(tac("x+1e20-1e20"),
               "t1 = x + 100000000000000000000\nt2 = t1 - 100000000000000000000\nreturn t2\n");
    CHECK_TEXT(tac("unused = sin(x); 1 < 2 ? x^2 : cos(x)"), "t1 = x * x\nreturn t1\n");
    CHECK_TEXT(tac("t1 * -0"), "$t1 = t1 * -0\nreturn $t1\n");
    CHECK_TEXT(shell("exprlab compile --emit tac --no-optimise '2*3 + 2*3'").out,
               "t1 = 2 * 3\nt2 = 2 * 3\nt3 = t1 + t2\nreturn t3\n");
}

TEST(only_costly_branches_are_skipped) {
    CHECK_TEXT(tac("x ? sin(y) : -y"),
               "unless x goto L1\nt1 = sin(y)\nL1:\nt2 = -y\nt3 = x ? t1 : t2\nreturn t3\n");
}

TEST(bytecode_is_the_same_from_every_parser) {
    static const char *const parsers[] = {"rd", "ll1", "op", "slr", "bison"};
    for (size_t i = 0; i < sizeof parsers / sizeof *parsers; i++)
        CHECK_TEXT(
            shell("exprlab compile -p %s --inputs y,x '1 - sqrt(x*x + y)/y'", parsers[i]).out,
            "inputs: y, x\nregisters: 2\n"
            "   0  MUL_ADD     r0 = (x * x) + y\n"
            "   1  SQRT        r1 = sqrt(r0)\n"
            "   2  DIV_RSUB    r0 = 1 - (r1 / y)\n"
            "   3  RETURN      r0\n");
}

TEST(user_functions_are_inlined_unless_recursive) {
    CHECK_TEXT(shell("exprlab compile -D k=3 -D 'f(a) = k*a' --emit tac 'f(x) + f(2)'").out,
               "t1 = 3 * x\nt2 = t1 + 6\nreturn t2\n");
    ShellRun run =
        shell("exprlab compile -D 'f(n) = n < 1 ? 1 : g(n)' -D 'g(n) = f(n-1)' '1 + f(x)'");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "<args>:1:5: error: 'f' is recursive");
}

TEST(errors_name_their_place) {
    ShellRun run = shell("printf 'a = 1\\n2 * (a +)' | exprlab compile -f -");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "<stdin>:2:9: error: expected");
    CHECK_CONTAINS(shell("exprlab compile --inputs price prise").err, "did you mean 'price'?");
    CHECK_CONTAINS(shell("exprlab compile ''").err, "expected an expression");
    run = shell("exprlab compile --emit tokens '1 $'");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.out, "INVALID  $");
}

TEST(wrong_usage_gives_status_2) {
    static const char *const lines[] = {"",
                                        "x y",
                                        "x --emit object",
                                        "x --inputs x,x",
                                        "x --inputs 2x",
                                        "x --name int",
                                        "x --name sin",
                                        "x --name 'a b'"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        CHECK(shell("exprlab compile %s", lines[i]).status == 2, "compile %s", lines[i]);
}

TEST(a_bad_formula_leaves_the_output_file_alone) {
    CHECK_TEXT(shell("cd $SCRATCH; exprlab compile x --emit tac -o listed; "
                     "exprlab compile 'x+' -o listed; cat listed; ls listed*")
                   .out,
               "return x\nlisted\n");
}

TEST(every_stage_copes_with_a_long_sum) {
    char *sum = repeated_formula("é", "+é*#", sample_count(30000), "");
    ShellRun run =
        shell("exprlab compile -f %s --emit tokens --emit ast --emit postfix --emit tac "
              "--emit c --emit bytecode > $SCRATCH/long.out && tail -n 1 $SCRATCH/long.out",
              scratch_file("long.txt", sum, strlen(sum)));
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "RETURN");
    free(sum);
}

TEST(a_name_is_refused_only_if_a_header_has_that_very_name) {
    CHECK_TEXT(shell("for name in FE_stress FLT_rate FE_UPWARD DBL_MAX; do "
                     "exprlab compile --emit c --name $name x >/dev/null; printf $?; done")
                   .out,
               "0022");
}

TEST(defined_names_mean_what_they_do_to_eval) {
    const char *names = "-D 'pi = 3; sq(a) = a*a'";
    CHECK_TEXT(shell("exprlab %s 'sq(pi)'", names).out, "9\n");
    CHECK_TEXT(shell("exprlab compile %s 'sq(pi)' --emit tac", names).out, "return 9\n");
    CHECK_TEXT(shell("exprlab compile %s 'sq(pi)' --emit tac --keep-variables", names).out,
               "t1 = pi * pi\nreturn t1\n");
}
