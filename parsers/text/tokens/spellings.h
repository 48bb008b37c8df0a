/* What the terminals of a grammar look like in a text. Given the flex rules
 *     ";"      return SEMI;
 *     [0-9]+   return NUM;
 * a message calls the first ';', since that is what one types, and the second NUM. */
#pragma once

#include "lexer/patterns/scan.h"
#include "parsers/grammar/grammar.h"

typedef struct {
    const Grammar *grammar;
    const char **texts; /* for each terminal: its one text, or NULL if it has many or none */
    Symbol end_of_file; /* a terminal by which rules ask for the end, or NO_SYMBOL */
    /* Those that a text can hold, the likeliest to have been left out first: closing brackets and
     * separators, the rest of the `spelled_count` that have a spelling, and then the others. */
    Symbols typable;
    size_t spelled_count;
    Arena arena;
} TerminalSpellings;

TerminalSpellings terminal_spellings_new(const Grammar *grammar, const TextScanner *scanner);
void terminal_spellings_free(TerminalSpellings *spellings);

void add_terminal_name(Text *text, const TerminalSpellings *spellings, Symbol terminal);
