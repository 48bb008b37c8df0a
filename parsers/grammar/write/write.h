/* A grammar as text that reads back as the same grammar, with quotes where a name needs them. A
 * list of x with a bar between is `L -> L '|' x | x` when spaced, and `L : L '|' x | x ;` for
 * Bison. The results are for the caller to free. Marks are dropped. */
#pragma once

#include "parsers/grammar/grammar.h"

/* In the spaced notation, with the same names. */
char *spaced_source(const Grammar *grammar);
/* The same, to be saved under a name whose extension may suggest another notation. */
char *spaced_file_source(const Grammar *grammar, const char *path);
/* As a file for Bison. A nonterminal whose name Bison would refuse is renamed. */
char *yacc_source(const Grammar *grammar);
/* Only the precedence declarations of the spaced notation, a line for each level. */
char *precedence_source(const Grammar *grammar);
