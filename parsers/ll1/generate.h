/* The LL(1) back ends of parsers/emit/emit.h. Both start from predictions.h. False after an error.
 */
#pragma once

#include "parsers/emit/emit.h"

bool generate_ll1_plain(Emitter *emitter);
bool generate_ll1_fast(Emitter *emitter);
