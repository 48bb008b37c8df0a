/* LL(1): a stack of the symbols still expected, and a table that says, from the top of the stack
 * and the lookahead, what takes the top's place.
 *
 * The textbook's loop expands one nonterminal at a time, and how many steps a token takes is a
 * branch that no processor can predict. But the lookahead stays the same throughout, so the
 * generator runs that loop in advance. An entry of the stack is then a segment of symbols, such as
 * `term' sum' )`, and a token takes one lookup. */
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
