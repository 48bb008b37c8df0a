/* The operator-precedence back ends of parsers/emit/emit.h. Both start from relations.h. False
 * after an error. */
#pragma once

#include "parsers/emit/emit.h"

bool generate_precedence_plain(Emitter *emitter);
bool generate_precedence_fast(Emitter *emitter);
