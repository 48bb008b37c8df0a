/* The one guard against overflowing a parser's stack. */
#pragma once

#include "parsers/parser.h"

/* Turns the token that passes NESTING_LIMIT, if there is one, into TOKEN_TOO_DEEP. */
void limit_nesting(uint8_t *kinds, size_t count);
