/* What a generated top-down parser is written from: the user's rules, rewritten until one token of
 * lookahead always picks the rule, with their actions as marks. In order, and each only if needed:
 *
 *     precedence declarations become layers, or else the loops of climbing.h
 *     left recursion is removed, and common prefixes are factored out
 *     a prefix that hides in a nonterminal is brought out, as the id in S -> id = E | E
 *     a dangling else goes to the nearest if, where Yacc is told to do the same: see greed.h */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/emit/emit.h"
#include "parsers/ll1/fit/climbing.h"

typedef struct {
    Emitter *emitter;
    const Grammar *grammar;
    Symbol first_mark;
    Ll1Table *table; /* it has no conflicts, whatever it counts */
    Sets *sets;
    Bars bars;
    bool is_greedy;
    Grammar *marked; /* before the rewrites of `fit` */
    Fit fit;
} Predictions;

/* False after an error, which names the method by its `title`. Either way, release it. */
bool predictions_open(Predictions *predictions, Emitter *emitter, const char *title);
void predictions_free(Predictions *predictions);

/* The rule of a nonterminal that has only one, and needs no lookahead to take it; or 0. */
int only_rule(const Predictions *predictions, Symbol symbol);
/* The rule that a fast parser takes for every token that has no other, or 0. It is the one that can
 * derive ε: a wrong token then fails at the next terminal that is due. */
int default_rule(const Predictions *predictions, Symbol nonterminal);
/* The action that a symbol stands for, or NULL. */
const Action *symbol_action(const Predictions *predictions, Symbol symbol);

/* Lists the user's rules in comments. */
void emit_written_rules(const Predictions *predictions);
/* That, and emit_symbols() for all but the marks. */
void emit_predicted_symbols(const Predictions *predictions);
/* If messages name expected tokens, lists them for each symbol, which is then the yystate. */
void emit_expectations(const Predictions *predictions);
