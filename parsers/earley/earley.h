/* Earley's algorithm, which parses with any grammar, ambiguous or cyclic, and takes sentential
 * forms as well as sentences. It knows nothing of precedence declarations. */
#pragma once

#include "parsers/common/run.h"

typedef struct {
    Ending ending;
    LIST(ParseTree) trees; /* all different */
    bool has_more;         /* than those */
    /* If it is rejected: the first word that nothing can go on with, and the terminals that could.
     */
    size_t failed_at;
    Symbols expected;
} Forest;

Forest parse_all(const Grammar *grammar, const Sentence *sentence, size_t most_trees,
                 size_t most_bytes);
void forest_free(Forest *forest);
