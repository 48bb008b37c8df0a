/* The emitted C compiles without warnings, and gives the values of direct evaluation. */
#include <dlfcn.h>

#include "driver/commands/compile/listing.h"
#include "lexer/base/memory.h"
#include "tests/driver/compiler/engines.h"
#include "tests/support/formulas.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define STRICT "-Wall -Wextra -Wpedantic -Wshadow -Wmissing-prototypes -Werror"

typedef LIST(char *) Texts;

static Texts make_formulas(void) {
    /* What a C compiler would like to fuse, fold or rewrite. */
    static const char *const traps[] = {"x*y + z",
                                        "0 - (x<y)",
                                        "0 - abs(x)",
                                        "0 - !x",
                                        "x^-1",
                                        "x^0.5",
                                        "2^x",
                                        "10^x",
                                        "x^3",
                                        "1/0",
                                        "-(0/0)",
                                        "-0",
                                        "x",
                                        "x - -1",
                                        "x == x",
                                        "5e-324*x",
                                        "sin(x)/cos(x)",
                                        "cbrt(27.3) + sinh(0.7) + log10(3.3) + tanh(0.3)",
                                        "1 ? 2 && 3 : x"};
    /* Paths that arguments taken at random would miss. */
    static const char *const special_cases[] = {
        "round(x, 2) + round(y, 15) + round(z * 1e5, -2)",
        "bitxor(round(x * 2^70), round(y * 2^40)) + bitnot(round(z))",
        "sind(15 * round(x * 9)) + tand(45 + 90 * round(y)) + acosd(round(z) / 2)",
        "log(10^round(x * 9), 10) + log(8, 2^round(y * 9)) + gamma(round(z * 9))",
        "if(x > y, sum(x, y, z), avg(x, y, z)) + clamp(x, y, z)"};
    Texts texts = {0};
    Random random = {7};
    for (size_t i = 0; i < 2 * COUNT_OF(traps); i++)
        LIST_PUSH(texts, format_string("%s", traps[i / 2]));
    for (size_t i = 0; i < builtin_count; i++) {
        if (builtins[i].one)
            LIST_PUSH(texts, format_string("%s(x) + %s(y*30)", builtins[i].name, builtins[i].name));
        if (builtins[i].two)
            LIST_PUSH(texts, format_string("%s(x, y)", builtins[i].name));
        if (builtins[i].two)
            LIST_PUSH(texts, format_string("%s(round(x*999), round(abs(y)*9))", builtins[i].name));
    }
    LIST_PUSH(texts, format_string("fact(round(x*50)) + gcd(round(y*99), round(z*99))"));
    for (size_t i = 0; i < COUNT_OF(special_cases); i++)
        LIST_PUSH(texts, format_string("%s", special_cases[i]));
    LIST_PUSH(texts, repeated_formula("", "x < # ? y%# : ", 270, "z"));
    for (size_t i = 0; i < sample_count(60); i++)
        LIST_PUSH(texts, random_formula(&random, false));
    return texts;
}

/* Every other function is left unoptimised. */
static void write_functions(const char *path, Texts texts) {
    FILE *out = fopen(path, "w");
    exprlab *lab = new_test_context(NULL);
    set_inputs(&lab->compiler, input_names, INPUTS, &lab->calculator.error);
    for (size_t i = 0; i < texts.count; i++) {
        Formula formula = {&lab->calculator,
                           {texts.items[i], strlen(texts.items[i])},
                           i % 2 ? OPTIMISE_FULLY : OPTIMISE_NOTHING,
                           .new_inputs = ADD_NO_INPUTS};
        char *name = format_string("f%zu", i);
        write_c_function(out, translate_formula(&lab->compiler, formula),
                         compiler_inputs(&lab->compiler), name, formula.text);
        free(name);
    }
    exprlab_free(lab);
    fclose(out);
}

static void check_function(void *library, size_t number, const char *text, const TestRows *rows) {
    char *name = format_string("f%zu", number);
    double (*function)(const double *) = (double (*)(const double *))dlsym(library, name);
    double expected[MOST_ROWS] = {0};
    evaluate_rows(text, rows, NULL, expected);
    for (size_t row = 0; row < rows->count; row++) {
        double values[] = {rows->columns[0][row], rows->columns[1][row], rows->columns[2][row]};
        if (!CHECK(same_bits(function(values), expected[row]), "%.200s at %g, %g, %g: %a, not %a",
                   text, values[0], values[1], values[2], function(values), expected[row]))
            break;
    }
    free(name);
}

TEST(emitted_functions_give_the_same_bits) {
    static TestRows rows;
    fill_rows(&rows, 100, &(Random){8});
    Texts texts = make_formulas();
    write_functions(scratch_file("emitted.c", "", 0), texts);
    char *path = format_string("%s", scratch_file("emitted.so", "", 0));
    /* With the machine's own instructions, the compiler is able to fuse. */
    ShellRun run = shell(
        "${CC:-cc} -O2 -march=native " STRICT " -shared -fPIC $SCRATCH/emitted.c -o %s -lm", path);
    CHECK_TEXT(run.err, "");
    CHECK_TEXT(shell("${CC:-cc} -std=c99 " STRICT " -fsyntax-only $SCRATCH/emitted.c").err, "");
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library, "%s was not built", path);
    for (size_t i = 0; i < texts.count; i++) {
        if (library)
            check_function(library, i, texts.items[i], &rows);
        free(texts.items[i]);
    }
    free(texts.items);
    free(path);
}

/* Compiled and linked in one step, so that the flags also choose the start-up code. */
static void check_under_flags(const char *compiler, const char *flags) {
    ShellRun run = shell("cd $SCRATCH; %s -O2 -march=native %s " STRICT
                         " traps.c main.c -o traps -lm && ./traps",
                         compiler, flags);
    bool refused = run.status != 0 && strstr(run.err, "would change the results");
    CHECK(refused || strcmp(run.out, "1 1 1 1 1 1 1 1 1 kept") == 0, "%s %s: %s%s", compiler, flags,
          run.out, run.err);
    CHECK(!refused || *flags, "%s refuses with no flags: %s", compiler, run.err);
}

TEST(no_flag_changes_a_result_silently) {
    /* Each is 1. The inputs are read as text, out of the compiler's sight. */
    static const char *const traps[] = {"one + 1e20 - 1e20 == 0",
                                        "five/3 == five/(five - 2)",
                                        "near*near - one == 2^-29",
                                        "1/(zero + 0) > 0",
                                        "nan != nan",
                                        "min(nan, one)",
                                        "tiny / 2 > 0",
                                        "one * 0.1 == one / 10",
                                        "gcd(inf, 2) != gcd(inf, 2)"};
    static const char program[] =
        "#include <stdio.h>\n#include <stdlib.h>\n"
        "typedef double F(const double *);\nF f0, f1, f2, f3, f4, f5, f6, f7, f8;\n"
        "int main(void) {\n"
        "    F *f[] = {f0, f1, f2, f3, f4, f5, f6, f7, f8};\n"
        "    const char *texts[] = {\"1\", \"5\", \"0x1.00000004p0\", \"-0\", \"nan\", \"inf\",\n"
        "                           \"0x1p-1074\", \"0x1p-1022\"};\n"
        "    double values[8];\n"
        "    for (int i = 0; i < 8; i++) values[i] = strtod(texts[i], NULL);\n"
        "    volatile double subnormal = values[6];\n"
        "    int flushed = subnormal == 0;\n"
        "    for (int i = 0; i < 9; i++) printf(\"%g \", f[i](values));\n"
        "    printf(flushed == (subnormal == 0) ? \"kept\" : \"the caller's mode is lost\");\n"
        "}\n";
    static const char *const common[] = {
        "",
        "-Ofast",
        "-ffast-math",
        "-funsafe-math-optimizations",
        "-fassociative-math -fno-signed-zeros -fno-trapping-math",
        "-freciprocal-math",
        "-fno-signed-zeros",
        "-ffinite-math-only",
        "-ffp-contract=fast",
    };
    scratch_file("main.c", program, strlen(program));
    for (size_t i = 0; i < COUNT_OF(traps); i++)
        CHECK_TEXT(shell("exprlab compile --emit c --name f%zu --inputs one,five,near,zero,nan,inf,"
                         "least,tiny %s >> $SCRATCH/traps.c",
                         i, quoted(traps[i]))
                       .err,
                   "");
    bool has_clang = shell("command -v clang").status == 0;
    for (size_t i = 0; i < COUNT_OF(common); i++) {
        check_under_flags("gcc", common[i]);
        if (has_clang)
            check_under_flags("clang", common[i]);
    }
    check_under_flags("gcc", "-fsingle-precision-constant");
    if (has_clang) {
        check_under_flags("clang", "-fno-honor-nans");
        check_under_flags("clang", "-fno-honor-infinities");
    }
}

TEST(any_name_will_do_for_a_variable) {
    static const char program[] =
        "#include <stdio.h>\n#include \"named.c\"\n"
        "int main(void) {\n"
        "    printf(\"%g\", formula((double[]){1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}));\n}\n";
    scratch_file("main.c", program, strlen(program));
    ShellRun run =
        shell("cd $SCRATCH; exprlab compile --emit c -o named.c %s && "
              "${CC:-cc} -std=c99 " STRICT " main.c -o named -lm && ./named",
              quoted("int + NAN + values + formula + t1 + v_t1 + α + v6 + 変数 + __LINE__ + "
                     "errno + sin * unix # */ ?\?/\n# \\"));
    CHECK_TEXT(run.err, "");
    CHECK_TEXT(run.out, "222");
}

TEST(no_input_hides_a_helper_function) {
    static const char program[] =
        "#include <stdio.h>\n#include \"v.c\"\n#include \"v_a.c\"\n"
        "int main(void) { double in[] = {2, 3}; printf(\"%g %g\", v(in), v_a(in)); }\n";
    scratch_file("main.c", program, strlen(program));
    ShellRun run = shell("cd $SCRATCH; exprlab compile --name v -o v.c 'max(x, maximum)' && "
                         "exprlab compile --name v_a -o v_a.c 'min(a_minimum, x)' && "
                         "${CC:-cc} -std=c99 " STRICT " main.c -o hidden -lm && ./hidden");
    CHECK_TEXT(run.err, "");
    CHECK_TEXT(run.out, "3 2");
}

TEST(the_name_of_a_built_in_will_do_for_an_input_or_the_function) {
    static const char program[] = "#include <stdio.h>\n#include \"sum.c\"\n"
                                  "int main(void) { printf(\"%g\", sum((double[]){2, 3, 4})); }\n";
    scratch_file("main.c", program, strlen(program));
    ShellRun run = shell("cd $SCRATCH; exprlab compile --emit c --name sum -o sum.c "
                         "-D 'div(a, b) = a - b' 'gamma*sum + div(if, 1) + lgamma(1)' && "
                         "${CC:-cc} -std=c99 " STRICT " main.c -o sum -lm && ./sum");
    CHECK_TEXT(run.err, "");
    CHECK_TEXT(run.out, "9");
}
