/* The one guard against overflowing a parser's stack. */
#pragma once

#include "parsers/parser.h"

void limit_long_statement(uint8_t *kinds, size_t count);

/* Turns the token that passes NESTING_LIMIT, if there is one, into TOKEN_TOO_DEEP. */
static inline void limit_nesting(uint8_t *kinds, size_t count) {
    if (count > NESTING_LIMIT)
        limit_long_statement(kinds, count);
}
