/* Operator precedence: shift until the terminal on top outranks the next one, then reduce.
 *
 * Only terminals are stacked. At most one operand lies between the top one and the input, and the
 * tables check that it fits each time, which the plain algorithm does not. */
#include "parsers/precedence/parse.h"

#include "calc_precedence.h"
#include "textbook_precedence.h"

/* An unfinished handle. Terminals that are = in the table, as ( and ), share one. */
typedef struct {
    uint32_t token; /* its first */
    uint16_t prefix;
    uint16_t f; /* of its last */
} Handle;

static inline const uint8_t *row_of(PrecedenceTables tables, size_t prefix, size_t row) {
    return tables.prefixes + prefix * (tables.rows * tables.stride) + row * tables.stride;
}

static inline __attribute__((always_inline)) ParseResult parse(PrecedenceTables tables,
                                                               const ParseJob *job) {
    const PrecedenceTerminal *terminals = tables.terminals;
    const uint8_t *kinds = job->kinds;
    Node *out = job->nodes;
    Handle *below = (Handle *)job->stack;
    Handle top = {0, PREFIX_BOTTOM, terminals[TOKEN_END].f};

    for (size_t at = 0;; at++) {
        /* A number or a name would be shifted only to be reduced at once, so spare it the trip. */
        size_t operand = terminals[kinds[at]].leaf;
        if (operand != OPERAND_NONE && terminals[kinds[at]].f > terminals[kinds[at + 1]].g)
            *out++ = make_node(SHAPE_LEAF, at++);
        else
            operand = OPERAND_NONE;

        PrecedenceTerminal next = terminals[kinds[at]];
        for (; top.f > next.g; top = *--below) {
            const uint8_t *ending = row_of(tables, top.prefix, 0);
            operand = ending[operand];
            if (operand == OPERAND_NONE)
                return parse_failed(at);
            *out = make_node(ending[tables.stride - SHAPE_FROM_END], top.token);
            out += ending[tables.stride - EMITS_FROM_END];
        }

        uint16_t shifted = row_of(tables, top.prefix, next.column)[operand];
        if (shifted <= PREFIX_BOTTOM)
            return shifted == PREFIX_BOTTOM ? parse_accepted(job, out) : parse_failed(at);
        bool starts_handle = top.f < next.g;
        *below = top;
        below += starts_handle;
        top = (Handle){starts_handle ? (uint32_t)at : top.token, shifted, next.f};
    }
}

ParseFunction precedence_parse_calc;

ParseResult precedence_parse_calc(const ParseJob *job) {
    return parse(calc_tables, job);
}

static ParseResult precedence_parse_textbook(const ParseJob *job) {
    return parse(textbook_tables, job);
}

const Parser precedence_parser = {
    "op", "operator precedence", {precedence_parse_calc, precedence_parse_textbook}};
