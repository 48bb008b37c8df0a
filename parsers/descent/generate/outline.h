/* The outline of a recursive-descent handout: which nonterminals are functions, and which loops.
 * With its marks, the rewriting of E -> E + T {1} | T {2} is
 *
 *     E  -> T {2} E'              takes no tree, and returns one
 *     E' -> + T {1} E' | ε        takes one, the left operand that {1} needs, and returns one
 *
 * E' is called once from elsewhere, at the end of a rule, so it is written there, within E(). Its
 * call of itself is then a loop. */
#pragma once

#include "parsers/ll1/generate/generate.h"

typedef struct {
    int takes;       /* trees, as its parameters */
    int calls;       /* the places that call it; 0 if nothing leads to it */
    int inner_calls; /* those that are not at the end of a rule */
    int loop_calls;  /* those that end its own rules, or rules that are written within them */
} Routine;

/* For each symbol before the marks, for the caller to free. */
Routine *outline_routines(const Predictions *predictions);

static inline bool is_written_in_place(Routine routine) {
    return routine.takes > 0 && routine.inner_calls == 0 && routine.calls - routine.loop_calls == 1;
}

/* The rules of a nonterminal that some token leads to. The last needs no test: it derives ε, or
 * else it has the most tokens. A wrong token then fails at the next terminal that is due. */
Ints live_rules(const Predictions *predictions, Symbol nonterminal);
