/* The scanner for a grammar: its rules, and the terminal that each one gives. For
 *     %pattern id [a-z]+
 *     S -> if id
 * the rules are "if", then [a-z]+, then blanks to skip. So a spelling wins a tie with a pattern.
 * With no patterns at all, terminals with such names as id, NUM and STRING get the usual ones. A
 * scanner in another tool's notation is taken as it is. */
#pragma once

#include "lexer/patterns/scan.h"
#include "parsers/grammar/grammar.h"

/* Starts a %pattern or %skip line that Bison is to take for a comment. */
#define HIDDEN_FROM_BISON "//! "

/* Its kinds of token are the grammar's terminals, and its `end_kind` is `grammar->end`. It does not
 * point into the grammar. Free it with text_scanner_free(). */
TextScanner *grammar_scanner(const Grammar *grammar) __attribute__((returns_nonnull));

/* The same, but it never makes NEG and POS of - and +, and so needs no modes for that. */
TextScanner *signless_scanner(const Grammar *grammar) __attribute__((returns_nonnull));

/* The calculator's tokens, for the bundled grammars calc and textbook*. */
Lexicon *calc_lexicon(const Grammar *grammar);

static inline bool has_scanner_from(const Grammar *grammar, LexiconOrigin origin) {
    return grammar->lexicon && grammar->lexicon->origin == origin;
}

/* For each symbol, for the caller to free. After any other terminal, an operand is due. */
bool *terminals_that_end_rules(const Grammar *grammar);

/* Says which terminals got the usual patterns, for the caller to print and free; NULL if none. */
char *usual_patterns_note(const Grammar *grammar);

/* Whether a scanner should be able to give it: Yacc's `error` comes only from the parser. */
bool is_scanned_terminal(const Grammar *grammar, Symbol symbol);

/* The terminals by each of their names, and by their spellings. */
typedef struct {
    Interner keys;
    Symbols symbols;
} Terminals;

Terminals terminals_new(const Grammar *grammar);
void terminals_free(Terminals *terminals);
/* The one that has the name `token`, or else is spelled as `literal`; or NO_SYMBOL. */
Symbol terminal_of_rule(const Terminals *terminals, const TokenRule *rule);
