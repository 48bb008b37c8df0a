/* What the writers of top-down parsers share: the grammar as ll1_fit() leaves it, with the user's
 * actions as marks, and its LL(1) table. From  sum: sum '+' term { ... } | term  they get
 *
 *     sum  -> term sum'                 taken on FIRST(term)
 *     sum' -> + term {1} sum' | ε       taken on +, and on FOLLOW(sum)
 *
 * and write a match for each terminal, a call or a push for each nonterminal, and the action of
 * rule 1 for {1}. */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/emit/emit.h"
#include "parsers/ll1/generate/segments.h"

typedef struct {
    Emitter *emitter;
    const Grammar *grammar;
    Symbol first_mark;
    Ll1Table *table; /* it has no conflicts */
    Sets *sets;
    Fit fit;
} Predictions;

/* False after an error, which names the method by its `title`. Either way, release it. */
bool predictions_open(Predictions *predictions, Emitter *emitter, const char *title);
void predictions_free(Predictions *predictions);

/* The rule of a nonterminal that has only one, and needs no lookahead to take it; or 0. */
int only_rule(const Predictions *predictions, Symbol symbol);
/* The rule that a parser may take for every token that has no other and is not barred, or 0. It is
 * the one that can derive ε: a wrong token then fails at the next terminal that is due. That is
 * quicker, and lets a message name all that was expected. */
int default_rule(const Predictions *predictions, Symbol nonterminal);
/* That for each symbol, for the caller to free. */
int *default_rules(const Predictions *predictions);
/* The action that a symbol stands for, or NULL. */
const Action *symbol_action(const Predictions *predictions, Symbol symbol);

/* Lists the user's rules in comments. */
void emit_written_rules(const Predictions *predictions);
/* That, and emit_symbols() for all but the marks. */
void emit_predicted_symbols(const Predictions *predictions);
/* If messages name expected tokens, lists them for each segment, as a state for YY_TRY(). */
void emit_segment_expectations(const Predictions *predictions, const Segmenter *segmenter);
/* The same where the states are the symbols before the marks. */
void emit_expectations(const Predictions *predictions);
