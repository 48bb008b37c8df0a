/* The recursive-descent back end of parsers/emit/emit.h, for both styles. It never backtracks, as
 * an action cannot be undone. False after an error. */
#pragma once

#include "parsers/ll1/generate/generate.h"

bool generate_descent(Emitter *emitter);
/* handout.c: the plain style under --main. */
bool write_descent_handout(const Predictions *predictions);
