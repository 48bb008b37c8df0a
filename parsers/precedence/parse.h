/* The form of the operator-precedence tables, shared by the parser and its generator. */
#pragma once

#include "parsers/parser.h"

enum { HANDLES_PER_LEVEL = STACK_WORDS_PER_LEVEL / 2 };

/* An operand is numbered by the nonterminal that it was reduced to. */
enum { OPERAND_NONE };
enum { PREFIX_NONE, PREFIX_BOTTOM };

typedef struct {
    uint8_t f, g;   /* the precedence functions: a < b in the relation table if f(a) < g(b) */
    uint8_t column; /* its row in the block of a prefix */
    uint8_t leaf;   /* the operand that it is by itself, if any */
} PrecedenceTerminal;

/* A prefix is the part of a handle that is on the stack. It has a block of rows, each with a byte
 * for each operand, which is 0 where no rule fits. Row 0 gives the new operand once the handle
 * ends, and its last two bytes tell of the node. A terminal's row gives the new top once that is
 * shifted. */
enum { SHAPE_FROM_END = 1, EMITS_FROM_END = 2 };

typedef struct {
    const PrecedenceTerminal *terminals;
    const uint8_t *prefixes;
    size_t rows, stride; /* in a block, and bytes in a row */
} PrecedenceTables;
