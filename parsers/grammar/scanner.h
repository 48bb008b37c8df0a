/* The scanner for a grammar. Its rules are the grammar's `lexicon`. If there is none, a terminal
 * stands for its own spelling, blanks are skipped, and terminals with such names as id, NUM and
 * STRING get the usual patterns. */
#pragma once

#include "lexer/patterns/scan.h"
#include "parsers/grammar/grammar.h"

/* Its kinds of token are the grammar's terminals, and its `end_kind` is `grammar->end`. It does not
 * point into the grammar. Free it with text_scanner_free(). */
TextScanner *grammar_scanner(const Grammar *grammar) __attribute__((returns_nonnull));

/* Says which terminals got the usual patterns, for the caller to print and free; NULL if none. */
char *usual_patterns_note(const Grammar *grammar);
