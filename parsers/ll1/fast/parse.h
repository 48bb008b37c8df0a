/* The loop of the built-in LL(1) parsers, and the form of the table that generate/table.c fills in.
 *
 * The textbook's loop expands one nonterminal at a time, and how many steps a token takes is a
 * branch that no processor can predict. With the segments of segments.h, a token takes one lookup.
 *
 * Take the row that is on top after the 1 of 1+2, in build/generated/textbook_ll1.h. Marks have
 * numbers there; here they are named by their shapes. Passing one makes a node, at a token that was
 * held for it. With + next, the textbook's loop does this:
 *
 *     {leaf} E2' E1' E' $    pass {leaf}: the node for 1
 *     E2' E1' E' $           E2' -> ε
 *     E1' E' $               E1' -> ε
 *     E' $                   E' -> + E1 {binary} E'
 *     + E1 {binary} E' $     match the +, and hold it for its mark
 *     E1 {binary} E' $
 *
 * The row's move for + is the sum of that: emit one leaf, hold the token, and put the segment
 * `E1 {binary} E' $` on top. With ^ next, which nests, the move leaves `E1' E' $` below and puts
 * `E2 {binary}` on top. */
#pragma once

#include "parsers/parser.h"

enum {
    MOST_MARKS = 2, /* that one move can pass */
    /* Half of the job's stack holds segments, and the other half tokens that wait for their marks.
     */
    SEGMENTS_PER_LEVEL = STACK_WORDS_PER_LEVEL / 2,
};

/* A string of grammar symbols that is one entry of the stack, named by where its row of the table
 * starts. A row has a move for each token kind; the first is for the start symbol over $. */
typedef uint16_t Segment;

/* All that the textbook's loop does with a segment on top, until it matches the lookahead or the
 * whole segment has derived ε. */
typedef struct {
    Segment top;             /* afterwards, unless the stack shrinks; then it is 0 */
    Segment below;           /* if the stack grows */
    int8_t depth_change;     /* -1, 0 or 1 */
    int8_t shrinks, matches; /* as masks: -1 for true */
    uint8_t effect;          /* the number of an Ll1Effect */
} Ll1Move;

typedef enum { LL1_GOES_ON, LL1_FAILS, LL1_ACCEPTS } Ll1Outcome;

/* What a move does to the result. Number 0 fails. */
typedef struct {
    _Alignas(8) uint8_t outcome;
    uint8_t holds;  /* 1 if a later mark will want the matched token */
    uint8_t passed; /* marks, which have these shapes: */
    uint8_t shapes[MOST_MARKS];
} Ll1Effect;

typedef struct {
    size_t top;
    uint32_t *below; /* the rest of the stack of segments */
    uint32_t *held;  /* a stack of the tokens that are waiting for their marks */
    Node *out;
} Ll1Parser;

/* These two have no branches: whatever might be wanted is written, and the pointers decide what is
 * kept. */
static inline void ll1_replace_top(Ll1Parser *parser, const Ll1Move *move) {
    parser->top = move->top | (parser->below[0] & (uint32_t)move->shrinks);
    parser->below[1] = move->below;
    parser->below += move->depth_change;
}

static inline void ll1_pass_marks(Ll1Parser *parser, const Ll1Effect *effect, size_t token) {
    for (int i = 0; i < MOST_MARKS; i++)
        parser->out[i] = make_node(effect->shapes[i], parser->held[-i]);
    parser->out += effect->passed;
    parser->held -= effect->passed;
    parser->held[1] = (uint32_t)token;
    parser->held += effect->holds;
}

static inline __attribute__((always_inline)) ParseResult
ll1_run(const Ll1Move *moves, const Ll1Effect *effects, const ParseJob *job) {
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
        ll1_replace_top(&parser, move);
        ll1_pass_marks(&parser, effect, at);
        if (effect->outcome != LL1_GOES_ON)
            return effect->outcome == LL1_ACCEPTS ? parse_accepted(job, parser.out)
                                                  : parse_failed(at);
        /* Go on to the next token if this one was matched: `matches` is then -1. */
        column += (next_column - column) & matches;
        at -= (size_t)matches;
    }
}
