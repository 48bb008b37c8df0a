/* The built-in LL(1) parser.
 *
 * The textbook's loop expands one nonterminal at a time, and how many steps a token takes is a
 * branch that no processor can predict. But the lookahead stays the same throughout, so the
 * generator runs that loop in advance. An entry of the stack is then a segment: a string of
 * symbols, with a row of the table to itself. A token takes one lookup.
 *
 * Take the row of `{leaf} E2' E1' E' $` in build/generated/textbook_ll1.h, which is on top after
 * the 1 of 1+2. A mark such as {leaf} derives nothing; passing it makes a node, at the token that a
 * {hold} set aside. With + next, the textbook's loop does this:
 *
 *     {leaf} E2' E1' E' $          pass {leaf}: the node for 1
 *     E2' E1' E' $                 E2' -> ε
 *     E1' E' $                     E1' -> ε
 *     E' $                         E' -> {hold} + E1 {binary} E'
 *     {hold} + E1 {binary} E' $    hold the + for its mark, and match it
 *     E1 {binary} E' $
 *
 * The row's move for + is the sum of that: emit one leaf, hold the token, and put the segment
 * `E1 {binary} E' $` on top. With ^ next, which nests, the move leaves `E1' E' $` below and puts
 * `E2 {binary}` on top; cutting there is what keeps the segments few. */
#include "parsers/ll1/parse.h"

#include "calc_ll1.h"
#include "textbook_ll1.h"

typedef struct {
    size_t top;
    uint32_t *below; /* the rest of the stack of segments */
    uint32_t *held;  /* a stack of the tokens that are waiting for their marks */
    Node *out;
} Ll1Parser;

/* These two have no branches: whatever might be wanted is written, and the pointers decide what is
 * kept. */
static inline void replace_top(Ll1Parser *parser, const Ll1Move *move) {
    parser->top = move->top | (parser->below[0] & (uint32_t)move->shrinks);
    parser->below[1] = move->below;
    parser->below += move->depth_change;
}

static inline void pass_marks(Ll1Parser *parser, const Ll1Effect *effect, size_t token) {
    for (int i = 0; i < MOST_MARKS; i++)
        parser->out[i] = make_node(effect->shapes[i], parser->held[-i]);
    parser->out += effect->passed;
    parser->held -= effect->passed;
    parser->held[1] = (uint32_t)token;
    parser->held += effect->holds;
}

static inline __attribute__((always_inline)) ParseResult
parse(const Ll1Move *moves, const Ll1Effect *effects, const ParseJob *job) {
    const uint8_t *kinds = job->kinds;
    Ll1Parser parser = {.below = job->stack + parse_stack_words(job->count) / 2,
                        .held = job->stack + MOST_MARKS,
                        .out = job->nodes};
    /* The lookahead's column, as a byte address: stepping to the next then takes no multiplying. */
    const char *column = (const char *)&moves[kinds[0]];
    for (size_t at = 0;;) {
        /* Fetched before it is known to be wanted, so that no move waits for it. */
        const char *next_column = (const char *)&moves[kinds[at + 1]];
        const Ll1Move *move = (const Ll1Move *)column + parser.top;
        const Ll1Effect *effect = &effects[move->effect];
        int8_t matches = move->matches;
        replace_top(&parser, move);
        pass_marks(&parser, effect, at);
        if (effect->outcome != LL1_GOES_ON)
            return effect->outcome == LL1_ACCEPTS ? parse_accepted(job, parser.out)
                                                  : parse_failed(at);
        /* Go on to the next token if this one was matched: `matches` is then -1. */
        column += (next_column - column) & matches;
        at -= (size_t)matches;
    }
}

ParseFunction ll1_parse_calc;

ParseResult ll1_parse_calc(const ParseJob *job) {
    return parse(calc_moves, calc_effects, job);
}

static ParseResult ll1_parse_textbook(const ParseJob *job) {
    return parse(textbook_moves, textbook_effects, job);
}

const Parser ll1_parser = {"ll1", "LL(1)", {ll1_parse_calc, ll1_parse_textbook}};
