/* The functions that are ours and not libm's, against MPFR and GMP. */
#include "driver/eval/functions.h"

#include <float.h>
#include <mpfr.h>
#include <string.h>

#include "driver/exact/rational.h"
#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "tests/support/calculate.h"
#include "tests/support/test.h"

static double random_double(Random *random, int least_exponent, int most_exponent) {
    double size = ldexp((double)(random_bits(random) >> 11),
                        random_between(random, least_exponent, most_exponent) - 53);
    return random_chance(random, 50) ? size : -size;
}

static double nearest_double(const mpq_t value) {
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN);
}

static bool is_within_an_ulp(double value, double expected) {
    return value == expected || nextafter(value, expected) == expected;
}

TEST(everyday_values) {
    CHECK_TEXT(
        calculate("sind(30); cosd(60); tand(45); sind(180); cosd(-90); sind(1e22); tand(90)"),
        "0.5 0.5 1 0 0 -0.984807753012208 math:65");
    CHECK_TEXT(calculate("asind(0.5); acosd(-0.5); acosd(0); atand(1); deg(pi/6); rad(180) == pi"),
               "30 120 90 45 30 1");
    CHECK_TEXT(calculate("div(7, 2); div(-7, 2); div(7, -2); div(1, 0.1); fmod(-7, 2); sign(-3)"),
               "3 -4 -4 9 -1 -1");
    CHECK_TEXT(calculate("lcm(4, -6); lcm(0, 0); lcm(2, 3, 4); gcd(8, 12, 18); gamma(5); sec(0)"),
               "12 0 12 2 24 1");
    CHECK_TEXT(calculate("sum(1); sum(1, 2, 3); avg(1, 2, 6); clamp(5, 0, 1); clamp(-5, 0, 1)"),
               "1 6 3 1 0");
    CHECK_TEXT(calculate("shl(1, 40); shr(-5, 1); shr(-1, 5000); bitnot(0); bitor(1, 2, 4)"),
               "1099511627776 -3 -1 -1 7");
    CHECK_TEXT(calculate("round(2.675, 2); round(1.005, 2); round(-1250, -2); round(0.5, -999)"),
               "2.68 1.01 -1300 0");
}

TEST(arguments_with_no_value_are_errors) {
    const char *calls[] = {"cot(0)",     "csc(0)",         "gamma(0)",       "gamma(-2)",
                           "lgamma(0)",  "div(1, 0)",      "ncr(-1, 2)",     "ncr(2.5, 1)",
                           "shl(1, -1)", "bitand(0.5, 1)", "clamp(1, 2, 0)", "round(1, 0.5)",
                           "asind(2)",   "shl(1, 1024)",   "npr(1e9, 1e9)",  "ncr(1e300, 1e299)"};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        CHECK(strcmp(calculate(calls[i]), "math:1") == 0, "%s", calls[i]);
    CHECK_CONTAINS(complaint("bitand(0.5, 1)"), "; it needs whole numbers");
    CHECK_CONTAINS(complaint("clamp(1, 2, 0)"), "x, low, high");
}

TEST(the_logarithm_of_a_power_is_its_exponent) {
    for (int base = 2; base <= 300; base++)
        for (int exponent = 1; pow(base, exponent) < 0x1p53; exponent++) {
            double power = pow(base, exponent);
            CHECK(log_to_base(power, base) == exponent && log_to_base(1 / power, base) == -exponent,
                  "%d^%d", base, exponent);
            for (int root = 2; root <= 8 && pow(base, root) < 0x1p53; root++)
                CHECK(log_to_base(power, pow(base, root)) == (double)exponent / root,
                      "%d^%d to the base %d^%d", base, exponent, base, root);
        }
    for (int exponent = -307; exponent <= 308; exponent++)
        CHECK(log_to_base(decimal_value(1, exponent), 10) == exponent, "1e%d", exponent);
    CHECK_TEXT(calculate("log(0.001, 0.1); log(999999999999, 10) < 12; log(15^144, 15)"),
               "3 1 144");
}

TEST(cube_roots_are_correctly_rounded) {
    for (int root = 1; root < 200000; root++)
        CHECK(cube_root((double)root * root * root) == root, "%d", root);
    MPFR_DECL_INIT(expected, DBL_MANT_DIG);
    Random random = {1};
    for (size_t i = 0; i < sample_count(20000); i++) {
        double x = random_double(&random, -1074, 1023);
        mpfr_set_d(expected, x, MPFR_RNDN);
        mpfr_cbrt(expected, expected, MPFR_RNDN);
        CHECK(cube_root(x) == mpfr_get_d(expected, MPFR_RNDN), "%a", x);
    }
}

/* Reduces exactly, as the function under test does, but has 150 bits to spare besides. */
static double of_degrees(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), double degrees) {
    MPFR_DECL_INIT(angle, 200);
    mpfr_const_pi(angle, MPFR_RNDN);
    mpfr_mul_d(angle, angle, fmod(degrees, 360), MPFR_RNDN);
    mpfr_div_ui(angle, angle, 180, MPFR_RNDN);
    function(angle, angle, MPFR_RNDN);
    return mpfr_get_d(angle, MPFR_RNDN);
}

TEST(functions_of_degrees_are_within_an_ulp) {
    Random random = {2};
    for (size_t i = 0; i < sample_count(5000); i++) {
        double x = random_double(&random, -20, 70);
        CHECK(fmod(x, 90) == 0 ||
                  (is_within_an_ulp(sine_of_degrees(x), of_degrees(mpfr_sin, x)) &&
                   is_within_an_ulp(cosine_of_degrees(x), of_degrees(mpfr_cos, x)) &&
                   is_within_an_ulp(tangent_of_degrees(x), of_degrees(mpfr_tan, x))),
              "%a", x);
    }
}

static void check_rounding(double x, int places) {
    mpq_t printed;
    mpq_init(printed);
    rational_from_shortest(printed, x);
    rational_round_to(printed, (Rounding){divide_to_nearest, places});
    CHECK(round_to_places(x, places) == nearest_double(printed), "round(%.17g, %d)", x, places);
    mpq_clear(printed);
}

TEST(rounding_goes_by_the_printed_decimal) {
    Random random = {3};
    for (size_t i = 0; i < sample_count(10000); i++) {
        int places = random_between(&random, -8, 26);
        long long units = (long long)(random_bits(&random) >> random_between(&random, 10, 63));
        double half = decimal_value(10 * units + 5, -places - 1);
        check_rounding(half, places);
        check_rounding(-nextafter(half, 0), places);
        check_rounding(nextafter(half, INFINITY), places);
        check_rounding(random_double(&random, -60, 60), places);
    }
    for (int exponent = -1000; exponent < 1000; exponent++)
        check_rounding(ldexp(1, exponent), 14 - (int)floor(exponent * log10(2)));
}

TEST(counts_are_correctly_rounded) {
    mpq_t count;
    mpq_init(count);
    for (unsigned long n = 0; n <= 1100; n += n < 130 ? 1 : 97)
        for (unsigned long k = 0; k <= n; k++) {
            mpz_bin_uiui(mpq_numref(count), n, k);
            /* An odd number of 54 bits lies halfway between two doubles, and either will do. */
            bool is_tie =
                mpz_sizeinbase(mpq_numref(count), 2) - mpz_scan1(mpq_numref(count), 0) == 54;
            double ours = combinations((double)n, (double)k), expected = nearest_double(count);
            CHECK(is_tie ? is_within_an_ulp(ours, expected) : ours == expected, "ncr(%lu, %lu)", n,
                  k);
            for (unsigned long factor = 2; factor <= k; factor++)
                mpz_mul_ui(mpq_numref(count), mpq_numref(count), factor);
            CHECK(permutations((double)n, (double)k) == nearest_double(count), "npr(%lu, %lu)", n,
                  k);
        }
    mpq_clear(count);
}

TEST(bits_are_right_whenever_a_double_can_hold_them) {
    static const struct {
        char symbol;
        void (*exactly)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } operations[] = {{'&', mpz_and}, {'|', mpz_ior}, {'^', mpz_xor}};
    Random random = {4};
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    for (size_t i = 0; i < sample_count(30000); i++) {
        double a = floor(random_double(&random, 0, 130)), b = floor(random_double(&random, 0, 130));
        mpz_set_d(x, a);
        mpz_set_d(y, b);
        operations[i % 3].exactly(x, x, y);
        double ours = combine_bits(a, b, operations[i % 3].symbol), cut = mpz_get_d(x);
        CHECK(mpz_cmp_d(x, cut) == 0 ? ours == cut : is_within_an_ulp(ours, cut), "%a %c %a", a,
              operations[i % 3].symbol, b);
    }
    mpz_clears(x, y, NULL);
}

TEST(lgamma_leaves_signgam_alone) {
    signgam = 7;
    CHECK_TEXT(calculate("lgamma(-0.5) > 1; lgamma(1)"), "1 0");
    CHECK_NUMBER(signgam, 7);
}
