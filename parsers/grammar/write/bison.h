/* How the symbols of any grammar are written in a Yacc file. */
#pragma once

#include "parsers/grammar/grammar.h"

/* Each has an entry for each of the grammar's names, NULL for $ and S'. A letter is a name even in
 * quotes: generated parsers number their tokens from this, and users' scanners rely on the numbers.
 */
typedef struct {
    char **written;     /* in a rule: id, '+', "<=" or E_prime */
    char **identifiers; /* in C: id, NULL, TOKEN_4 or E_prime */
} YaccSpellings;

YaccSpellings yacc_spellings(const Grammar *grammar);
void yacc_spellings_free(const Grammar *grammar, YaccSpellings *spellings);

/* Whether a name is a C identifier. */
bool is_c_identifier(const char *name);
/* Whether C, C++, Yacc or the headers of a parser have a use for the name. */
bool is_taken_in_c(const char *name);
