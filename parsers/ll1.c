/* LL(1): a stack of the symbols still expected, and a table that says how the top one expands.
 *
 * The textbook's loop looks up one rule at a time. The lookahead does not change until it is
 * matched, so the generator runs that loop in advance, and one cell here holds the whole chain. */
#include "parsers/ll1.h"

#include <string.h>

#include "calc_ll1.h"
#include "textbook_ll1.h"

static inline __attribute__((always_inline)) ParseResult parse(const Ll1Tables *tables,
                                                               const ParseJob *job) {
    const uint8_t *kinds = job->kinds;
    Node *out = job->nodes;
    /* The tokens that are waiting for their marks. */
    uint32_t *held = job->stack;
    uint8_t *top = (uint8_t *)(job->stack + parse_stack_words(job->count) / 2);
    *held = 0;
    *top = tables->end;
    *++top = tables->start;

    for (size_t at = 0;; at++) {
        TokenKind lookahead = kinds[at];
        const Ll1Row *row = &tables->rows[*top];
        /* A node is always written and then kept or not: a branch here would be mispredicted. */
        for (; token_in(lookahead, row->vanishes_on); row = &tables->rows[*--top]) {
            *out = make_node(row->shape, *held);
            out += row->emits;
            held -= row->emits;
        }
        if (row->expansion[lookahead] == 0)
            return parse_failed(at);
        if (lookahead == TOKEN_END)
            return parse_accepted(job, out);

        const Ll1Expansion *expansion = &tables->expansions[row->expansion[lookahead]];
        held[1] = (uint32_t)at;
        held += expansion->holds;
        memcpy(top, expansion, sizeof *expansion);
        top += expansion->count - 1;
    }
}

ParseFunction ll1_parse_calc;

ParseResult ll1_parse_calc(const ParseJob *job) {
    return parse(&calc_tables, job);
}

static ParseResult ll1_parse_textbook(const ParseJob *job) {
    return parse(&textbook_tables, job);
}

const Parser ll1_parser = {"ll1", "LL(1)", {ll1_parse_calc, ll1_parse_textbook}};
