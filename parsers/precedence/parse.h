/* The form of the operator-precedence tables, shared by the parser and its generator. */
#pragma once

#include "parsers/parser.h"

enum { MOST_TERMINALS = 24, MOST_OPERANDS = 16, HANDLES_PER_LEVEL = STACK_WORDS_PER_LEVEL / 2 };

/* An operand is numbered by the nonterminal that it was reduced to. */
enum { OPERAND_NONE };
enum { PREFIX_NONE, PREFIX_BOTTOM };

typedef struct {
    uint8_t f, g;   /* the precedence functions: a < b in the relation table if f(a) < g(b) */
    uint8_t column; /* in `shift` */
    uint8_t leaf;   /* the operand that it is by itself, if any */
} PrecedenceTerminal;

/* The part of a handle that is on the stack. Both tables give 0 where no rule fits. */
typedef struct {
    uint8_t shift[MOST_TERMINALS][MOST_OPERANDS]; /* the new top, given the operand in between */
    uint8_t reduce[MOST_OPERANDS];                /* the new operand, given the one that ends it */
    uint8_t emits, shape;
} PrecedencePrefix;
