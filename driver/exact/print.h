/* Numbers as text, in any style. The caller frees the text. */
#pragma once

#include "driver/eval/number_text.h"
#include "driver/exact/value.h"

/* In the usual style a terminating decimal is written in full, and any other rational as 7/12.
 * `digits` rounds with ties to even and lays out as for a double; `decimals` rounds as round()
 * does. A Real needs one of the two. `*text` is set only on success. */
ExactStatus format_value(const Value *value, NumberStyle style, const Effort *effort, char **text);

/* As format_number(), which knows only `digits`. */
char *format_double(double value, NumberStyle style);
