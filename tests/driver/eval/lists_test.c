/* median, stdev and pmt. The compiler's random formulas hold every engine to these values. */
#include "driver/eval/builtins.h"
#include "lexer/base/random.h"
#include "tests/support/calculate.h"
#include "tests/support/formulas.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

TEST(a_median_is_the_middle_of_the_sorted_values) {
    Random random = {5};
    for (size_t count = 1; count <= 200; count++) {
        double values[200];
        for (size_t i = 0; i < count; i++)
            values[i] = random_between(&random, -(int)count / 3, (int)count / 3);
        double median = call_builtin(find_builtin((Span){"median", 6}), values, count);
        qsort(values, count, sizeof *values, ascending);
        CHECK(median == (values[count / 2] + values[(count - 1) / 2]) / 2, "of %zu values", count);
    }
    CHECK_TEXT(
        shell("exprlab --ieee 'median(1/0, 1, 1/0); median(1, -1/0, -1/0); median(1, 0/0, 2); "
              "median(1e308, 1.5e308)' | xargs")
            .out,
        "inf -inf nan 1.25e+308\n");
}

TEST(stdev_keeps_its_digits_at_any_size) {
    CHECK_TEXT(
        calculate("stdev(2, 4, 6); stdev(.1, .1, .1); stdev(1e15+1, 1e15+2, 1e15+3); stdev(1)"),
        "2 0 1 arity:67");
    CHECK_TEXT(calculate("stdev(0, 2^-700, 2^-699) * 2^700; stdev(0, 2^700, 2^701) / 2^700"),
               "1 1");
}

TEST(doubles_and_exact_values_agree) {
    static const char *const modes[] = {"", "--exact"};
    for (size_t i = 0; i < 2; i++)
        CHECK_TEXT(shell("exprlab %s --digits 10 'median(3, 1/3, 2, 7, 2, 9); median(pi, 3, 4); "
                         "stdev(1, 2, 4)' "
                         "'PMT(0.05/12, 360, 200000); pmt(0, 2, 100, 10); pmt(.1, 2, 100, 10, 1)' "
                         "'pmt(1e-12, 10, 100)' | xargs",
                         modes[i])
                       .out,
                   "2.5 3.141592654 1.527525232 -1073.643246 -55 -56.70995671 -10\n");
    CHECK_TEXT(shell("exprlab --exact 'pmt(0.1, 2, 100)'").out, "-1210/21\n");
}

TEST(a_script_may_keep_those_names_for_itself) {
    CHECK_TEXT(calculate("pmt = 4; median(a, b) = a - b; stdev(x) = -x; median(pmt, 1); stdev(2)"),
               "3 -2");
    CHECK_CONTAINS(shell("exprlab compile 'median(a) = 2*a; median(pmt) + stdev'").out,
                   "inputs: pmt, stdev");
}

TEST(only_a_compiled_list_has_a_limit) {
    char *formula = repeated_formula("median(0", ",#", 1000, ")");
    CHECK_TEXT(calculate(formula), "500");
    CHECK_CONTAINS(shell("exprlab compile '%s'", formula).err, "than the limit of 255");
    free(formula);
}
