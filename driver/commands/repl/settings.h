/* The directives that change how values are computed and printed, as eval's options do. */
#pragma once

#include "driver/commands/repl/directives.h"

/* Each prints how things then stand. With no operand, the first switches over and the rest change
 * nothing. */
DirectiveAction set_exact, set_digits, set_decimals, set_base;
