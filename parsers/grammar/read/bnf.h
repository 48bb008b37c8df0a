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

/* `notation` is one of the three, or NOTATION_AUTO, which is replaced by a guess between spaced and
 * compact. `empty` is one more spelling of ε, or NULL. NULL after an error. */
Grammar *read_bnf(Messages *messages, Notation *notation, const char *empty);

/* Its last step, which takes the lexemes as symbols. */
Grammar *outline_to_grammar(const Outline *outline, Notation *notation, Messages *messages);
