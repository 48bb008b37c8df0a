/* Running statements inside the test process. */
#pragma once

#include "driver/eval/calculator.h"

/* What a line prints, joined by spaces: each value, and "KIND:COLUMN" for each error. This and the
 * next text last until the next call. */
const char *calculate(const char *line);
/* The message of the line's last error, or "". */
const char *complaint(const char *line);
