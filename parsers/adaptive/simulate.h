/* Looking ahead by one token: from where each alternative could be, to where it could be next. */
#pragma once

#include "parsers/adaptive/stacks.h"

typedef struct {
    int alternative; /* the item at which the parser would go on, were this one chosen */
    int is_guess;    /* it came through an ITEM_GUESS, so the real stack may not allow it */
    int item;
    StackSet stacks;
} Config;

/* Those of an alternative are together, and earlier alternatives come first. */
typedef LIST(Config) Configs;

/* What the alternatives so far have left at an item. */
typedef struct {
    size_t step; /* the rest is stale unless this is the simulator's */
    int alternative;
    StackSet sure, any; /* without the guesses, or NO_VALUE; and with them */
} Holding;

typedef struct {
    const Network *network;
    Stacks stacks;
    Configs next;      /* the result of a step */
    bool has_conflict; /* two of its alternatives may never be told apart */

    /* The rest is private. */
    Symbol token;
    size_t step, pass;   /* a pass is over one alternative's sure or guessed configurations */
    Tops to_follow;      /* items, each with its stacks */
    Tops guesses;        /* likewise, for the second pass */
    Tops matched;        /* likewise, past the token */
    Tops *entering;      /* for each nonterminal by its place, the pushes of those who call it */
    Bits *is_entered;    /* likewise, whether there are any */
    LIST(size_t) popped; /* for each StackSet, the last pass that returned through it */
    size_t *guessed;     /* the same for each nonterminal's ITEM_GUESS */
    Holding *holdings;   /* for each item */
} Simulator;

/* Finding a move costs this many steps for each item or stack that it handles; making it, one. */
enum { STEPS_PER_WORK = 16 };

Simulator simulator_new(const Network *network);
void simulator_free(Simulator *simulator);

void simulate(Simulator *simulator, const Config *from, size_t count, Symbol token);
