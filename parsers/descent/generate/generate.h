/* The recursive-descent back end of parsers/emit/emit.h, for both styles. It never backtracks, as
 * an action cannot be undone. False after an error. */
#pragma once

#include "parsers/emit/emit.h"

bool generate_descent(Emitter *emitter);
