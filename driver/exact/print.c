#include "driver/exact/print.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"

static char *integer_digits(const mpz_t integer) {
    return mpz_get_str(allocate(mpz_sizeinbase(integer, 10) + 2, 1), 10, integer);
}

static char *format_fraction(const mpq_t value) {
    size_t room = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
    return mpq_get_str(allocate(room, 1), 10, value);
}

/* The places after the point, or 0 if there are none or they never end. */
static size_t decimal_places(const mpz_t denominator) {
    mpz_t rest, five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    size_t twos = mpz_scan1(denominator, 0);
    mpz_tdiv_q_2exp(rest, denominator, twos);
    size_t fives = mpz_remove(rest, rest, five);
    bool terminates = mpz_cmp_ui(rest, 1) == 0;
    mpz_clears(rest, five, NULL);
    if (!terminates)
        return 0;
    return twos > fives ? twos : fives;
}

/* The digits of |value| × 10^shift: cut off, or rounded with ties to even. */
static char *shifted_digits(const mpq_t value, long shift, bool round) {
    mpz_t above, below, rest;
    mpz_inits(above, below, rest, NULL);
    mpz_abs(above, mpq_numref(value));
    mpz_set(below, mpq_denref(value));
    mpz_ui_pow_ui(rest, 10, (unsigned long)labs(shift));
    mpz_ptr scaled = shift < 0 ? below : above;
    mpz_mul(scaled, scaled, rest);
    mpz_tdiv_qr(above, rest, above, below);
    mpz_mul_2exp(rest, rest, 1);
    int against_half = mpz_cmp(rest, below);
    if (round && (against_half > 0 || (against_half == 0 && mpz_odd_p(above))))
        mpz_add_ui(above, above, 1);
    char *digits = integer_digits(above);
    mpz_clears(above, below, rest, NULL);
    return digits;
}

static char *format_decimal(const mpq_t value, size_t places) {
    char *digits = shifted_digits(value, (long)places, false);
    size_t count = strlen(digits);
    size_t whole = count > places ? count - places : 0;
    char *text = allocate(whole + places + 4, 1);
    char *out = stpcpy(text, mpq_sgn(value) < 0 ? "-" : "");
    out = whole > 0 ? stpncpy(out, digits, whole) : stpcpy(out, "0");
    *out++ = places > 0 ? '.' : '\0';
    memset(out, '0', places);
    memcpy(out + places - (count - whole), digits + whole, count - whole);
    free(digits);
    return text;
}

static char *format_rounded(const mpq_t value, int precision) {
    /* The lengths tell the magnitude to within two digits; a trial division tells the rest. */
    long shift = precision + 2 - (long)mpz_sizeinbase(mpq_numref(value), 10) +
                 (long)mpz_sizeinbase(mpq_denref(value), 10);
    char *digits = shifted_digits(value, shift, false);
    shift -= (long)strlen(digits) - precision;
    free(digits);

    digits = shifted_digits(value, shift, true);
    size_t count = strlen(digits);
    char *text = allocate(count + LAYOUT_ROOM, 1);
    lay_out_digits(mpq_sgn(value) < 0, digits, count, (long)count - shift, text);
    free(digits);
    return text;
}

static char *format_in_base(const mpz_t whole, int base) {
    char *digits = mpz_get_str(allocate(mpz_sizeinbase(whole, base) + 2, 1), base, whole);
    bool is_negative = *digits == '-';
    const char *prefix = base == 2 ? "0b" : base == 8 ? "0o" : "0x";
    char *text = format_string("%s%s%s", is_negative ? "-" : "", prefix, digits + is_negative);
    free(digits);
    return text;
}

static char *format_rational(const mpq_t value, int precision) {
    if (precision != SHORTEST && mpq_sgn(value) != 0)
        return format_rounded(value, precision);
    size_t places = decimal_places(mpq_denref(value));
    return places > 0 ? format_decimal(value, places) : format_fraction(value);
}

static ExactStatus format_places(const Value *value, int places, const Effort *effort,
                                 char **text) {
    Value rounded;
    value_init(&rounded);
    value_copy(&rounded, value);
    ExactStatus status = value_round(&rounded, (Rounding){divide_to_nearest, places}, effort);
    if (status == EXACT_OK)
        *text = format_decimal(rounded.rational, (size_t)places);
    value_clear(&rounded);
    return status;
}

static char *format_bound(mpfr_srcptr bound, int precision) {
    if (mpfr_zero_p(bound))
        return format_string("0");
    mpfr_exp_t point;
    char *digits = allocate((size_t)precision + LAYOUT_ROOM, 1);
    char *text = allocate((size_t)precision + LAYOUT_ROOM, 1);
    mpfr_get_str(digits, &point, 10, (size_t)precision, bound, MPFR_RNDN);
    bool is_negative = *digits == '-';
    lay_out_digits(is_negative, digits + is_negative, (size_t)precision, point, text);
    free(digits);
    return text;
}

typedef struct {
    int precision;
    char **text;
} DigitsWanted;

/* Rounding keeps order, so if both bounds print alike, all between them do. */
static ExactStatus ask_digits(mpfi_srcptr bounds, void *answer) {
    const DigitsWanted *wanted = answer;
    char *low = format_bound(&bounds->left, wanted->precision);
    char *high = format_bound(&bounds->right, wanted->precision);
    bool agree = strcmp(low, high) == 0;
    free(high);
    if (agree)
        *wanted->text = low;
    else
        free(low);
    return agree ? EXACT_OK : EXACT_UNSETTLED;
}

ExactStatus format_value(const Value *value, NumberStyle style, const Effort *effort, char **text) {
    if (style_has_base(style) && value_is_whole(value)) {
        *text = format_in_base(mpq_numref(value->rational), style.base);
        return EXACT_OK;
    }
    if (style.has_decimals)
        return format_places(value, style.decimals, effort, text);
    if (!value->real) {
        *text = format_rational(value->rational, style.digits);
        return EXACT_OK;
    }
    if (style.digits == SHORTEST)
        return EXACT_NOT_RATIONAL;
    DigitsWanted wanted = {style.digits, text};
    ExactStatus status =
        real_settle(value->real, (Question){ask_digits, &wanted, style.digits, false}, effort);
    Value decimal;
    value_init(&decimal);
    if (status == EXACT_UNSETTLED && value_as_decimal(value, &decimal, effort))
        status = format_value(&decimal, style, effort, text);
    value_clear(&decimal);
    return status;
}

char *format_double(double value, NumberStyle style) {
    bool is_in_base = style_has_base(style) && value == floor(value);
    if (!isfinite(value) || !(is_in_base || style.has_decimals)) {
        char text[NUMBER_TEXT_SIZE];
        int precision = style.digits < MOST_DIGITS ? style.digits : MOST_DIGITS;
        return copy_string(text, format_number(value, precision, text));
    }
    Value printed;
    char *text = NULL;
    value_init(&printed);
    rational_from_double(printed.rational, value);
    /* This cannot fail: a double has few digits, and a rational takes no effort to settle. */
    format_value(&printed, style, &(Effort){0}, &text);
    value_clear(&printed);
    return text;
}
