/* BNF: the spaced, compact and Grammophone notations. Whether aSb is one symbol or three depends on
 * the whole file, so it is first read as an outline: its rules and declarations, still as lexemes.
 */
#pragma once

#include "parsers/grammar/read/bnf/scan.h"
#include "parsers/grammar/read/common/notations.h"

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
    bool only_explicit_precedence, has_marks;
} Outline;

/* The last step of read_bnf(), which takes the lexemes as symbols. Where the spaced notation is
 * only being tried, it may change that to compact. */
Grammar *outline_to_grammar(const Outline *outline, Reading *reading);
