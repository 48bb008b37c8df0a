/* Reading a grammar as people write it: read_grammar() picks a notation, whose reader feeds a
 * GrammarBuilder. For the text "S->aSb|ε", which is BNF:
 *     bnf_scan.c      finds the lexemes        S  ->  aSb  |  ε
 *     bnf.c           groups them into rules   S -> aSb and S -> ε
 *     bnf_symbols.c   takes them as symbols    S -> a S b and S -> nothing
 * Since splitting aSb was a guess, the messages hold a note that says so. Yacc has yacc.h. The
 * other notations (notations.h) have a file each, built on cursor.h, collector.h and desugar.h. */
#pragma once

#include "parsers/grammar/grammar.h"
#include "parsers/grammar/read/messages.h"

typedef enum {
    NOTATION_AUTO,
    NOTATION_SPACED,      /* E -> E + T | T, and BNF */
    NOTATION_COMPACT,     /* E→E+T|T */
    NOTATION_GRAMMOPHONE, /* E -> E "+" T . */
    NOTATION_YACC,
    NOTATION_EBNF, /* e = t { "+" t } ; */
    NOTATION_ANTLR,
    NOTATION_LEMON,
    NOTATION_OCAMLYACC, /* and Menhir */
    NOTATION_JISON,
    NOTATION_JFLAP,
    NOTATION_COUNT,
} Notation;

/* In the order of the enumeration. */
#define NOTATION_NAMES "auto|spaced|compact|grammophone|yacc|ebnf|antlr|lemon|ocamlyacc|jison|jflap"

enum { LONGEST_GRAMMAR = 16 << 20 };

typedef struct {
    Grammar *grammar;  /* NULL after an error */
    Notation notation; /* the one that was used */
    Messages messages; /* the error, and any guesses */
} Reading;

/* All zeros leaves everything to be detected. */
typedef struct {
    Notation notation;
    const char *path;  /* of the file, whose extension helps to tell the notation; or NULL */
    const char *empty; /* one more spelling of ε, or NULL */
} ReadOptions;

/* `text` is UTF-8 with '\n' line ends. The grammar does not point into it. */
Reading read_grammar(const char *text, size_t length, Notation notation);
Reading read_grammar_with(const char *text, size_t length, ReadOptions options);
/* Frees the grammar and the messages. */
void reading_free(Reading *reading);

const char *notation_name(Notation notation);
