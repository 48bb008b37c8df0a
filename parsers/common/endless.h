/* An LR table whose conflicts were settled can reduce for ever, as by A -> A or by ever more
 * A -> ε. It does so exactly if it makes a goto again before it has popped the slot that it first
 * made that goto from: nothing that it has looked at in between will be different next time. */
#pragma once

#include "parsers/grammar/grammar.h"

/* From the `state` at `depth` in the stack, on a nonterminal. */
typedef struct {
    size_t depth;
    int state;
    Symbol nonterminal;
} Goto;

/* Those made before the token at `position`, from slots that are still on the stack. */
typedef struct {
    LIST(Goto) list;
    size_t position;
} RecentGotos;

/* Notes a goto, and tells whether the parser has begun to go round in a circle. */
bool goes_round(RecentGotos *recent, size_t position, Goto move);
