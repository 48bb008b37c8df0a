/* Reading a grammar as people write it. */
#pragma once

#include "parsers/grammar/grammar.h"
#include "parsers/grammar/read/messages.h"

typedef enum {
    NOTATION_AUTO,
    NOTATION_SPACED,      /* E -> E + T | T, and BNF */
    NOTATION_COMPACT,     /* E→E+T|T */
    NOTATION_GRAMMOPHONE, /* E -> E "+" T . */
    NOTATION_YACC,
} Notation;

/* In the order of the enumeration. */
#define NOTATION_NAMES "auto|spaced|compact|grammophone|yacc"

enum { LONGEST_GRAMMAR = 16 << 20 };

typedef struct {
    Grammar *grammar;  /* NULL after an error; the caller frees it with grammar_free() */
    Notation notation; /* the one that was used */
    Messages messages; /* the error, and any guesses; the caller frees them with messages_free() */
} Reading;

/* `text` is UTF-8 with '\n' line ends. The grammar does not point into it. */
Reading read_grammar(const char *text, size_t length, Notation notation);

const char *notation_name(Notation notation);
