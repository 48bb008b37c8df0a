/* What IEEE 754 fixes must not depend on the processor or on the compiler's flags. The other tests
 * hold the engines to each other, which a fault in the build would leave intact, so here the
 * answers are written down. `make test-cross` and `make test-flags` run this on their builds. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/library/exprlab.h"
#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "tests/support/test.h"

/* The x87's second rounding shows in about one product of 4,000. */
enum { INPUTS = 3, ROWS = 20000 };
static const char *const names[INPUTS] = {"x", "y", "z"};

/* As an integer, since a processor that flushes subnormal numbers also compares them as zero. */
static uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return isnan(value) ? UINT64_MAX : bits;
}

TEST(what_a_shortcut_would_change_is_unchanged) {
    static const struct {
        const char *formula;
        double x, expected;
    } cases[] = {
        {"x + (2^-53 + 2^-105)", 1, 0x1.0000000000001p0},
        {"x * x - 1", 0x1.00000004p0, 0x1p-29},
        {"x * 1e308 / 1e308", 10, INFINITY},
        {"x + 1e20 - 1e20", 1, 0},
        {"x / 2", 0x1p-1022, 0x1p-1023},
        {"x > 0", 0x1p-1074, 1},
        {"x + 0", -0.0, 0},
        {"-x", 0, -0.0},
        {"x == x", NAN, 0},
        {"x - x", INFINITY, NAN},
        {"min(x, 2)", NAN, 2},
        {"gcd(x, 2)", INFINITY, NAN},
        {"deg(x / 6)", M_PI, 30},
        {"x * pi", 1, 0x1.921fb54442d18p1},
        {"cbrt(x)", 27, 3},
        {"log(x, 10)", 1000, 3},
        {"sind(x)", 30, 0.5},
        {"round(x, 2)", 2.675, 2.68},
        {"fact(x)", 25, 15511210043330985984000000.0},
        {"bitxor(x, 2^40 + 1)", 0x1p52, 0x1p52 + 0x1p40 + 1},
    };
    exprlab *lab = exprlab_new();
    exprlab_set_ieee(lab, true);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double results[3] = {0};
        exprlab_program *program;
        exprlab_set_variable(lab, "x", cases[i].x);
        CHECK_NUMBER(exprlab_eval(lab, cases[i].formula, &results[0]), EXPRLAB_OK);
        exprlab_compile(lab, cases[i].formula, names, 1, &program);
        results[1] = exprlab_run(program, &cases[i].x);
        exprlab_run_batch(program, (const double *[]){&cases[i].x}, 1, &results[2]);
        for (size_t k = 0; k < COUNT_OF(results); k++)
            CHECK(bits_of(results[k]) == bits_of(cases[i].expected), "%s is %a, not %a",
                  cases[i].formula, results[k], cases[i].expected);
        exprlab_program_free(program);
    }
    exprlab_free(lab);
}

TEST(math_errors_are_reported) {
    static const char *const formulas[] = {"1/0", "0/0", "sqrt(-1)", "1e308 * 10", "ln(0)"};
    exprlab *lab = exprlab_new();
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        CHECK(exprlab_eval(lab, formulas[i], NULL) == EXPRLAB_ERROR_MATH, "%s", formulas[i]);
    exprlab_free(lab);
}

static double random_value(Random *random) {
    uint64_t bits = random_bits(random);
    return ldexp((double)(bits >> 11), (int)(bits & 31) - 61) * (bits & 32 ? -1 : 1);
}

static uint64_t digest_of(const double *values) {
    uint64_t digest = 0;
    for (size_t row = 0; row < ROWS; row++)
        digest = random_bits(&(Random){digest + bits_of(values[row])});
    return digest;
}

TEST(random_inputs_give_the_same_bits_everywhere) {
    /* The digests were worked out apart from the library, with Python's floats. */
    static const struct {
        const char *formula;
        uint64_t digest;
    } cases[] = {
        {"x + y", 0x3BA65A3C0A307FF5},
        {"x * y", 0x4F24CFBC2DF31D61},
        {"x / y", 0xFCEEF217E8EC854A},
        {"x*y + z", 0xC943C4C3232A5D19},
        {"x/3 - y/z", 0x4721441A060905A1},
        {"sqrt(abs(x))", 0x2BE71C2E96D413FD},
        {"x % y + x^2", 0x54DA0FABCBB562F2},
        {"floor(x) + ceil(y) + trunc(z) + 0.1", 0x2BC9408952E9E3BE},
        {"deg(x) + rad(y)", 0x17EA1C3E3B97AC80},
        {"x * 1e-160 * y * 1e-160", 0x5FA00B0BC8164223},
        {"x < y ? min(x, z) : max(y, z)", 0xD0369290C09C16FA},
    };
    static double x[ROWS], y[ROWS], z[ROWS], results[ROWS];
    Random random = {1};
    for (size_t row = 0; row < ROWS; row++) {
        x[row] = random_value(&random);
        y[row] = random_value(&random);
        z[row] = random_value(&random);
    }
    exprlab *lab = exprlab_new();
    for (size_t run = 0; run < 2 * COUNT_OF(cases); run++) {
        size_t i = run / 2;
        exprlab_program *program;
        exprlab_set_engine(lab, run % 2 ? EXPRLAB_ENGINE_NATIVE : EXPRLAB_ENGINE_BYTECODE);
        exprlab_compile(lab, cases[i].formula, names, INPUTS, &program);
        exprlab_run_batch(program, (const double *[]){x, y, z}, ROWS, results);
        CHECK(digest_of(results) == cases[i].digest, "%s, in a batch", cases[i].formula);
        for (size_t row = 0; row < ROWS; row++)
            results[row] = exprlab_run(program, (double[]){x[row], y[row], z[row]});
        CHECK(digest_of(results) == cases[i].digest, "%s, a row at a time", cases[i].formula);
        exprlab_program_free(program);
    }
    exprlab_free(lab);
}
