/* Reading a grammar as people write it. common/notations.h lists the notations, and each has a file
 * or a folder here. For the text "S->aSb|ε":
 *     recognise.c     finds that it is BNF
 *     bnf/scan.c      finds the lexemes        S  ->  aSb  |  ε
 *     bnf/bnf.c       groups them into rules   S -> aSb and S -> ε
 *     bnf/symbols.c   takes them as symbols    S -> a S b and S -> nothing
 * Since splitting aSb was a guess, the messages hold a note that says so. */
#pragma once

#include "parsers/grammar/read/common/notations.h"

enum { LONGEST_GRAMMAR = 16 << 20 };

/* `text` is UTF-8 with '\n' line ends. The grammar does not point into it. Release the result with
 * reading_free(). */
Reading read_grammar(const char *text, size_t length, Notation notation);
Reading read_grammar_with(const char *text, size_t length, ReadOptions options);
