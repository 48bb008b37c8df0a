/* Direct evaluation, and every engine at every level of optimisation, give the same bits. */
#include "lexer/base/memory.h"
#include "tests/driver/compiler/engines.h"
#include "tests/support/formulas.h"
#include "tests/support/test.h"

static TestRows rows;

static void check_agreement(const char *text) {
    const char *wrong = find_disagreement(text, &rows);
    CHECK(!wrong, "%s: %.900s", wrong, text);
}

static void check_and_free(char *text) {
    check_agreement(text);
    free(text);
}

TEST(random_formulas_agree) {
    Random random = {1};
    for (size_t i = 0; i < sample_count(6000); i++) {
        fill_rows(&rows, (size_t)random_between(&random, 1, i % 100 ? 24 : MOST_ROWS), &random);
        check_and_free(random_formula(&random, i % 2));
    }
}

TEST(tempting_identities_keep_every_bit) {
    static const char *const formulas[] = {"x+0",
                                           "0+x",
                                           "x-0",
                                           "0-x",
                                           "x+-0",
                                           "-0+x",
                                           "x- -0",
                                           "x*0",
                                           "x*1",
                                           "x*-1",
                                           "x/1",
                                           "x-x",
                                           "x/x",
                                           "x^0",
                                           "x^1",
                                           "x^2",
                                           "x^0.5",
                                           "x^-1",
                                           "x/4",
                                           "x/3",
                                           "x/5e-324",
                                           "x/2^1023",
                                           "x/(1/0)",
                                           "x/0",
                                           "--x",
                                           "-x+y",
                                           "x+-y",
                                           "x- -y",
                                           "-x+-y",
                                           "!!x",
                                           "!(x<y)",
                                           "x==x",
                                           "1&&x",
                                           "0||x",
                                           "x&&1",
                                           "x||0",
                                           "0/0&&x",
                                           "x?y:y",
                                           "0/0?x:y",
                                           "-0?x:y",
                                           "x+1e20-1e20",
                                           "x*y+z",
                                           "x*0+-0*x",
                                           "min(x,y)-min(y,x)",
                                           "1/min(x,y)+1/max(y,x)",
                                           "(x-y)/(y-x)"};
    fill_rows(&rows, MOST_ROWS, &(Random){2});
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        check_agreement(formulas[i]);
}

TEST(branches_keep_their_values_and_calls_to_themselves) {
    static const char *const formulas[] = {
        "(x ? sin(y) : cos(y)) + sin(y) + cos(y)",
        "sin(y) + (x ? sin(y) : z && sin(y) || cos(z)) + cos(z)",
        "x>0 ? y>0 ? sin(z) : cos(z) : y>1 ? tan(z) : z>0 ? exp(z) : z^y",
        "tick() - tick() + tick(x) * tick(x)",
        "x && tick(1) || tick(2) && tick(3)",
        "(x ? tick(1) : tick(2)) * 0; y",
        "0 && tick(); 1 || tick(); 1 ? tick(1) : tick(2)",
        "first(a, b) = a; first(x, tick(y)) + sq(tick())",
        "x ? weigh(y, z) + weigh() : weigh(z, y) + weigh(1, 2)",
        "t = x*y; x = t+1; t; ans*x + pick(y, z)",
        "f(a) = a+x; t = f(1); x = 5; f(a) = a*x; t + f(y)",
        "min(a, b, c) = a-b-c; x ? min(x, y, z) : max(x, y, z)",
    };
    fill_rows(&rows, 300, &(Random){3});
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        check_agreement(formulas[i]);
}

TEST(every_pair_of_operators_combines_correctly) {
    fill_rows(&rows, 100, &(Random){4});
    for (const char *first = "+-*/"; *first; first++)
        for (const char *second = "+-*/"; *second; second++) {
            check_and_free(format_string("(x %c y) %c z", *first, *second));
            check_and_free(format_string("z %c (x %c y)", *second, *first));
        }
}

TEST(every_function_agrees_wherever_its_arguments_are) {
    static const char *const arguments[][3] = {
        {"x", "y", "z"}, {"x*z", "y+1", "2"}, {"t", "u", "t"}, {"u", "t", "x<y"}};
    fill_rows(&rows, 12, &(Random){7});
    for (const Builtin *builtin = builtins; builtin < builtins + builtin_count; builtin++)
        for (int count = builtin->fewest; count > 0 && count <= builtin->most && count <= 3;
             count++)
            for (size_t i = 0; i < COUNT_OF(arguments); i++)
                check_and_free(format_string(
                    "t = x+y; u = y-z; %s(%s%s%s%s%s)%s", builtin->name, arguments[i][0],
                    count > 1 ? ", " : "", count > 1 ? arguments[i][1] : "", count > 2 ? ", " : "",
                    count > 2 ? arguments[i][2] : "", i == 3 ? " + t*u" : ""));
}

/* More values wait than a processor has registers, while branches and calls come between. Each is
 * then passed to tick(), since a sum of them all would nearly always be NaN. */
TEST(spilled_values_agree) {
    Random random = {8};
    for (size_t i = 0; i < sample_count(300); i++) {
        size_t count = (size_t)random_between(&random, 10, 20);
        char *values = repeated_formula("", i % 2 ? "v# = x*#+y; " : "v# = x*# < y; ", count, "");
        char *uses =
            repeated_formula("", i % 4 == 2 ? "v# ? tick(w) : 1; " : "tick(v#); ", count, "");
        char *middle = random_formula(&random, i % 3 == 0);
        fill_rows(&rows, 6, &random);
        check_and_free(
            format_string("%sw = z ? (v1+y)*(v2-z)/((v3+z)*(v4-y)) : v5; %s; r = ans; %sr", values,
                          middle, uses));
        free(values);
        free(uses);
        free(middle);
    }
}

/* Names that the compiler's guess at an input might confuse, as the list changes under it. */
TEST(inputs_are_told_apart) {
    static const char *const lists[][4] = {
        {"a", "A", "ab", "b"}, {"b", "ab", "A", "a"}, {"ab", "b", "a", "A"}};
    static const double expected[] = {12341, 43214, 34123};
    exprlab *lab = exprlab_new();
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        exprlab_program *program;
        exprlab_compile(lab, "a*1e4 + A*1e3 + ab*100 + b*10 + a", lists[i], 4, &program);
        CHECK(exprlab_run(program, (double[]){1, 2, 3, 4}) == expected[i], "list %zu", i);
        exprlab_program_free(program);
    }
    exprlab_free(lab);
}

TEST(large_formulas_agree) {
    fill_rows(&rows, 9, &(Random){5});
    check_and_free(repeated_formula("0", "+(x+#)*#.5", 3000, ""));
    check_and_free(repeated_formula("min(x", ", max(y*#, z, -#)", 2 * REGISTER_LIMIT, ")"));
    check_and_free(repeated_formula("x", " && sin(y+#)", 2000, ""));
    check_and_free(repeated_formula("", "x < # ? sin(y+#) : ", 990, "z"));
    check_and_free(nested_formula("x+# || y+# && z+# < x*# + (y-#) * min(z*#, ", "x", ")", 999));
}

TEST(sharing_gives_way_when_registers_run_out) {
    char *sum = repeated_formula("(0", "+x*#", REGISTER_LIMIT + 100, ")");
    fill_rows(&rows, 9, &(Random){6});
    check_and_free(format_string("%s / (y + %s) - (z%s", sum, sum, sum + strlen("(0")));
    free(sum);
}
