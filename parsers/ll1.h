/* The form of the LL(1) tables, shared by the parser and the generator that fills them in. */
#pragma once

#include "parsers/parser.h"

enum {
    LL1_MOST_PUSHED = 14,
    /* Half of the job's stack holds symbols, a byte each; the other half holds tokens. */
    LL1_SYMBOLS_PER_LEVEL = STACK_WORDS_PER_LEVEL / 2 * sizeof(uint32_t),
};

/* A whole chain of expansions, up to and including the match of the lookahead. */
typedef struct {
    uint8_t pushed[LL1_MOST_PUSHED]; /* what then stands in place of the symbol, bottom first */
    uint8_t count;
    uint8_t holds; /* 1 if a mark will want the matched token */
} Ll1Expansion;

/* A row of the table, for a symbol on top of the stack. */
typedef struct {
    TokenSet vanishes_on;                /* the lookaheads on which it derives ε */
    uint8_t emits, shape;                /* whether it then passes a mark, and which */
    uint8_t expansion[TOKEN_KIND_COUNT]; /* for the other lookaheads; 0 is an error */
} Ll1Row;

typedef struct {
    const Ll1Row *rows;
    const Ll1Expansion *expansions;
    uint8_t start, end;
} Ll1Tables;
