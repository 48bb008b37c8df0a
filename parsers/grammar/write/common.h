/* What the two notations write alike. `spellings` has an entry for each of the grammar's names. */
#pragma once

#include "parsers/grammar/write/write.h"

/* %left and its kin, loosest first, and %no-default-prec. */
void add_precedence_lines(Text *text, const Grammar *grammar, char *const *spellings);
/* %pattern and %skip, each line after `prefix`. */
void add_pattern_lines(Text *text, const Grammar *grammar, char *const *spellings,
                       const char *prefix);
/* The right side and any %prec, each symbol with a blank before it. */
void add_right_side(Text *text, const Rule *rule, char *const *spellings, const char *empty);
void spellings_free(const Grammar *grammar, char **spellings);
