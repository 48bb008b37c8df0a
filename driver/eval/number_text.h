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

/* Rounds to `precision` significant digits, or for SHORTEST writes the fewest that read back as
 * the same double. Returns the length, and writes a NUL there. */
size_t format_number(double value, int precision, char text[NUMBER_TEXT_SIZE]);

/* Writes 0.DIGITS × 10^point, where DIGITS does not start with 0, and drops trailing zeros. */
size_t lay_out_digits(bool negative, const char *digits, size_t count, long point, char *text);
