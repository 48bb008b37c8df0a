/* The rules as a network of items, which ANTLR calls the ATN. An item is a place in a rule.
 *
 * Left recursion becomes a loop, and the order of the rules their precedence:
 *
 *     e -> e * e     rank 3         e(least) -> N loop
 *        | e + e     rank 2         loop     -> * e(4) loop     if 3 >= least
 *        | N                                  | + e(3) loop     if 2 >= least
 *                                             | ε
 *
 * Precedence changes the tree but never the language. So to look ahead, `+ e(3) loop` is as good
 * as `+ e`: that e ends in the same loop. */
#pragma once

#include "parsers/grammar/sets.h"

typedef enum {
    ITEM_MATCH,  /* before the terminal `symbol` */
    ITEM_CALL,   /* before the nonterminal `symbol` */
    ITEM_REDUCE, /* at the end of `rule`, which is one of `symbol` */
    /* The rest are in no rule, and serve only to look ahead. */
    ITEM_LOOP,   /* before the operators of `symbol`, if any come */
    ITEM_RETURN, /* at the end of any rule */
    ITEM_GUESS,  /* after some call of `symbol`, but it is not known which */
    ITEM_ACCEPT, /* after the start symbol */
} ItemKind;

enum { RETURN_ITEM, ACCEPT_ITEM };

typedef struct {
    ItemKind kind;
    Symbol symbol;
    int rule;
    int next;        /* past `symbol`, for looking ahead; never an ITEM_REDUCE */
    int least_rank;  /* of the operators that a call may take */
    bool can_vanish; /* all from here to the end of the rule is nullable */
} NetworkItem;

/* Its lists are of items. */
typedef struct {
    Ints alternatives; /* the start of each rule that is not left-recursive */
    Ints operators;    /* of each that is, the place after its first symbol */
    Ints calls;        /* of it, but for those that its loop stands for */
    int end, guess;    /* its ITEM_LOOP or else RETURN_ITEM, and its ITEM_GUESS */
    int place;         /* in `callers_first` */
    int first_choice;  /* numbers its alternatives; its loop has the next, one for each rank */
} Nonterminal;

typedef struct {
    const Grammar *grammar;
    Sets *sets;
    Symbol end_of_file; /* the terminal that is_end_of_file, or else the end marker */
    LIST(NetworkItem) items;
    Nonterminal *nonterminals;
    Symbols callers_first; /* the nonterminals, each before those that it can start with */
    int *ranks;            /* for each rule; the last of a nonterminal has 1 */
    int choice_count;
} Network;

/* False with a complaint, as for adaptive_new(). Either way, free the network. */
bool network_build(Network *network, const Grammar *grammar, char **complaint);
void network_free(Network *network);

static inline Nonterminal *nonterminal_of(const Network *network, Symbol symbol) {
    return &network->nonterminals[nonterminal_index(network->grammar, symbol)];
}

/* Where looking ahead starts from an item. */
static inline int ahead_of(const Network *network, int item) {
    const NetworkItem *at = &network->items.items[item];
    return at->kind == ITEM_REDUCE ? nonterminal_of(network, at->symbol)->end : item;
}
