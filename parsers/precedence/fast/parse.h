/* The loop of the built-in operator-precedence parsers, and the form of the tables that
 * generate/table.c fills in. It shifts until the terminal on top outranks the next, then reduces.
 *
 * Only terminals are stacked. At most one operand lies between the top one and the input, and the
 * tables check that it fits each time, which the textbook's algorithm does not. */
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

/* An unfinished handle. Terminals that are = in the table, as ( and ), share one. */
typedef struct {
    uint32_t token; /* its first */
    uint16_t prefix;
    uint16_t f; /* of its last */
} OpenHandle;

static inline const uint8_t *prefix_row(PrecedenceTables tables, size_t prefix, size_t row) {
    return tables.prefixes + prefix * (tables.rows * tables.stride) + row * tables.stride;
}

static inline __attribute__((always_inline)) ParseResult precedence_run(PrecedenceTables tables,
                                                                        const ParseJob *job) {
    const PrecedenceTerminal *terminals = tables.terminals;
    const uint8_t *kinds = job->kinds;
    Node *out = job->nodes;
    OpenHandle *below = (OpenHandle *)job->stack;
    OpenHandle top = {0, PREFIX_BOTTOM, terminals[TOKEN_END].f};

    for (size_t at = 0;; at++) {
        /* A number or a name would be shifted only to be reduced at once, so spare it the trip. */
        size_t operand = terminals[kinds[at]].leaf;
        if (operand != OPERAND_NONE && terminals[kinds[at]].f > terminals[kinds[at + 1]].g)
            *out++ = make_node(SHAPE_LEAF, at++);
        else
            operand = OPERAND_NONE;

        PrecedenceTerminal next = terminals[kinds[at]];
        for (; top.f > next.g; top = *--below) {
            const uint8_t *ending = prefix_row(tables, top.prefix, 0);
            operand = ending[operand];
            if (operand == OPERAND_NONE)
                return parse_failed(at);
            *out = make_node(ending[tables.stride - SHAPE_FROM_END], top.token);
            out += ending[tables.stride - EMITS_FROM_END];
        }

        uint16_t shifted = prefix_row(tables, top.prefix, next.column)[operand];
        if (shifted <= PREFIX_BOTTOM)
            return shifted == PREFIX_BOTTOM ? parse_accepted(job, out) : parse_failed(at);
        bool starts_handle = top.f < next.g;
        *below = top;
        below += starts_handle;
        top = (OpenHandle){starts_handle ? (uint32_t)at : top.token, shifted, next.f};
    }
}
