/* The automaton of LR items. States are numbered as textbooks number them: breadth first from
 * state 0, in the order that symbols appear after the dot. There is no state for shifting $. */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/grammar/grammar.h"

enum { NO_STATE = -1 };

typedef struct {
    int rule, dot;
} Item;

typedef LIST(Item) Items;

typedef struct {
    Symbol symbol;
    int target;
} Transition;

typedef struct {
    const Item *kernel;            /* by rule, then dot */
    const Transition *transitions; /* by symbol, so terminals first */
    const int *reductions;         /* the rules that are complete here, in order; never rule 0 */
    int kernel_count, transition_count, reduction_count;
    int first_reduction; /* the number of reductions in all earlier states */
    Symbol symbol;       /* on every transition into this state; NO_SYMBOL for state 0 */
    int core;            /* the LR(0) state with the same items */
} LrState;

typedef struct {
    const Grammar *grammar;
    LIST(LrState) states;
    int accepting;       /* the state that holds S' -> S • */
    int reduction_count; /* in all states */
    Arena arena;
} Automaton;

/* NULL past the budget. */
Automaton *lr0_automaton(const Grammar *grammar, Budget *budget);
void automaton_free(Automaton *automaton);

/* The state's transition on a symbol, or NULL. */
const Transition *find_transition(const LrState *state, Symbol symbol);
/* The state reached on a terminal or nonterminal, or NO_STATE. */
int automaton_goto(const Automaton *automaton, int state, Symbol symbol);
/* Where an item is in a state's kernel, which must hold it. */
int kernel_position(const LrState *state, Item item);

/* The symbol after the dot, or NO_SYMBOL. */
static inline Symbol item_symbol(const Grammar *grammar, Item item) {
    const Rule *rule = &grammar->rules[item.rule];
    return item.dot < rule->length ? rule->rhs[item.dot] : NO_SYMBOL;
}

/* All the items of a state. Start with zeros and reuse it from state to state of one grammar. */
typedef struct {
    Items items;          /* the kernel, then the rules of each of `nonterminals` */
    Symbols nonterminals; /* those after a dot, in order of appearance */
    int *position;        /* of each symbol in `nonterminals`, or -1 */
} Closure;

void close_state(Closure *closure, const Grammar *grammar, const LrState *state);
void closure_free(Closure *closure);
