/* Choosing an alternative from the tokens ahead. */
#pragma once

#include "parsers/adaptive/simulate.h"
#include "parsers/common/run.h"

/* A call that is under way. */
typedef struct {
    int call;       /* the item */
    int least_rank; /* the caller's */
    StackSet stack; /* this frame and those below it, or NO_VALUE until that is needed */
} Frame;

/* What the parser has that a prediction looks at. */
typedef struct {
    TokenStream stream;
    Symbols ahead; /* tokens from the stream; the parser's next is at `next` */
    size_t next;
    LIST(Frame) frames;
    size_t most_bytes;
    size_t steps_left;
    Ending ending; /* after NO_ALTERNATIVE */
} Situation;

/* Between the rules of a nonterminal, or between its operators and the end of its loop. */
typedef struct {
    Symbol symbol;
    bool is_loop;
    int least_rank; /* of a loop's operators */
} Choice;

typedef struct {
    Simulator simulator;
    Interner states;    /* of the DFA, each an array of Configs */
    Pairs moves;        /* from a state and a token */
    int *starts;        /* for each choice, its first state where the stack is unknown; or -1 */
    Pairs stack_starts; /* for a choice and a stack */
} Predictor;

Predictor predictor_new(const Network *network);
void adaptive_predictor_free(Predictor *predictor);

/* The token that is `distance` past the parser's next. */
static inline Symbol peek(Situation *situation, const Network *network, size_t distance) {
    while (situation->next + distance >= situation->ahead.count) {
        Symbol token = situation->stream.next(situation->stream.context);
        LIST_PUSH(situation->ahead, token == network->grammar->end ? network->end_of_file : token);
    }
    return situation->ahead.items[situation->next + distance];
}

/* False if there are not so many left. */
bool spend_steps(Situation *situation, size_t steps);

enum { NO_ALTERNATIVE = -1 };

/* The item at which to go on: that of the earliest alternative that can succeed, if any can. For
 * the end of a loop it is RETURN_ITEM. */
int adaptive_predict(Predictor *predictor, Situation *situation, Choice choice);
