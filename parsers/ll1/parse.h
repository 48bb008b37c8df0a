/* The form of the LL(1) table, shared by the parser and the generator that fills it in. */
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
