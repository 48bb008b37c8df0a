/* BNF: the spaced, compact and Grammophone notations. Whether aSb is one symbol or three depends on
 * the whole file, so it is first read as an outline: its rules and declarations, still as lexemes.
 */
#pragma once

#include "parsers/grammar/read/bnf_scan.h"
#include "parsers/grammar/read/reader.h"

/* These point into the lexemes. */
typedef struct {
    const Lexeme *lhs;
    const Lexeme *first, *end; /* the right side */
    const Lexeme *prec, *mark; /* or NULL */
} Production;

typedef struct {
    const Lexeme *lexeme;
    Precedence precedence; /* none for %token */
} Declaration;

typedef struct {
    const Lexemes *lexemes;
    LIST(Production) productions;
    LIST(Declaration) declarations;
    const Lexeme *start; /* after %start, or NULL */
    Notation notation;   /* after %notation, or NOTATION_AUTO */
    bool only_explicit_precedence;
} Outline;

/* Adds an error to `messages`, or else has at least one production. The caller frees the lists. */
Outline read_outline(const Lexemes *lexemes, Messages *messages);

/* Takes the lexemes as symbols. NOTATION_AUTO is replaced by the notation guessed. NULL after an
 * error. */
Grammar *outline_to_grammar(const Outline *outline, Notation *notation, Messages *messages);
