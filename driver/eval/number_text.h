/* Doubles as text, laid out as JavaScript's String(x) does, whatever the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    SHORTEST = 0,
    MOST_DIGITS = 1000,
    LAYOUT_ROOM = 48, /* beyond the digits */
    NUMBER_TEXT_SIZE = MOST_DIGITS + LAYOUT_ROOM,
};

/* How the user wants results printed. All zeros is the usual way. */
typedef struct {
    int digits;        /* significant ones, or SHORTEST */
    bool has_decimals; /* instead of `digits` */
    int decimals;
    int base; /* 2, 8 or 16 for whole numbers; anything else is decimal */
} NumberStyle;

static inline bool style_rounds(NumberStyle style) {
    return style.digits != SHORTEST || style.has_decimals;
}

static inline bool style_has_base(NumberStyle style) {
    return style.base == 2 || style.base == 8 || style.base == 16;
}

/* From here up a number is written with an exponent. */
#define PLAIN_NUMBER_LIMIT 1e21

/* Rounds to `precision` significant digits, or for SHORTEST writes the fewest that read back as
 * the same double; but a whole number with no exponent gets all its own digits, not padding.
 * Returns the length, and writes a NUL there. */
size_t format_number(double value, int precision, char text[NUMBER_TEXT_SIZE]);

/* Writes 0.DIGITS × 10^point, where DIGITS does not start with 0, and drops trailing zeros. */
size_t lay_out_digits(bool negative, const char *digits, size_t count, long point, char *text);
