/* The shape of a grammar in any notation but Yacc's, before its words are taken as symbols. */
#pragma once

#include "parsers/grammar/read/reader.h"
#include "parsers/grammar/read/bnf_scan.h"

/* These point into the words. */
typedef struct {
    const Word *lhs;
    const Word *first, *end; /* the right side */
    const Word *prec, *mark; /* or NULL */
} Production;

typedef struct {
    const Word *word;
    Precedence precedence; /* none for %token */
} Declaration;

typedef struct {
    const Words *words;
    LIST(Production) productions;
    LIST(Declaration) declarations;
    const Word *start; /* after %start, or NULL */
    Notation notation; /* after %notation, or NOTATION_AUTO */
    bool only_explicit_precedence;
} Outline;

/* Adds an error to `messages`, or else has at least one production. */
Outline read_outline(const Words *words, Messages *messages);
void outline_free(Outline *outline);

/* Takes the words as symbols. NOTATION_AUTO is replaced by the notation guessed. NULL after an
 * error. */
Grammar *outline_to_grammar(const Outline *outline, Notation *notation, Messages *messages);
