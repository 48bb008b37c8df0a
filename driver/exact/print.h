/* Rationals as text. */
#pragma once

#include <gmp.h>

/* With a `precision` of SHORTEST: a terminating decimal in full, anything else as 7/12. Otherwise
 * rounded, ties to even, and laid out as a double is. The caller frees the text. */
char *format_rational(const mpq_t value, int precision);
