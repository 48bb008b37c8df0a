/* Keeps doubles honest. `27^28 % 29` meets a number past 2^53, where doubles start to skip whole
 * numbers, so it is worked out again exactly. That gives 1 and not 27, and the 27 is printed with a
 * warning. A true value stays with its variable, or with `ans`, for the statements that use it.
 *
 * The same check is made when the style asks for more digits than a double has. */
#pragma once

#include "driver/exact/exact.h"

/* Has the calculator's doubles checked from now on, for printing in `exact->style`. What there is
 * to say about a value is left for exact_take_shown(). */
void start_auditing(Exact *exact, Calculator *calculator);
