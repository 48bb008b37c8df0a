/* Formulas for the tests of the compiler. The caller frees them. */
#pragma once

#include <stddef.h>

#include "lexer/base/random.h"

/* In x, y and z, with every operator and built-in function, the TEST_DEFINITIONS, repeated parts,
 * and the constants that tempt an optimiser. */
char *random_formula(Random *random, bool calls_c_functions);

/* `start`, then `part` that many times, then `end`. Each # in `part` is its number, from 1. */
char *repeated_formula(const char *start, const char *part, size_t count, const char *end);

/* `open` that many times, then `middle`, then `close` as many times. */
char *nested_formula(const char *open, const char *middle, const char *close, size_t depth);
