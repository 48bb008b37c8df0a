/* The LL(1) back ends of parsers/emit/emit.h, which start from predictions.h. Each returns false
 * after an error. */
#pragma once

#include "parsers/emit/listing.h"
#include "parsers/ll1/generate/predictions.h"

#define LL1_TITLE "LL(1)"

bool generate_ll1_plain(Emitter *emitter);
/* Writes the moves of segments.h as code, or leaves a built-in parser to generate_ll1_table(). */
bool generate_ll1_fast(Emitter *emitter);
bool generate_ll1_table(Emitter *emitter);

/* The plain parser, which is also the fast one of a very large grammar. */
bool write_ll1_loop(Predictions *predictions);
/* The plain style under --main. */
bool write_ll1_handout(const Predictions *predictions);
/* The table as both write it. */
SymbolTable ll1_shown_table(const Predictions *predictions);
