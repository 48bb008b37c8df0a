/* What a generated operator-precedence parser is written from: the user's rules as an operator
 * grammar with their actions as marks, its relations, and its recogniser for handles. If needed:
 *
 *     a nonterminal that may be empty or stands beside another is inlined: OP -> + | -, or $@1
 *     a token that is both a prefix and an infix becomes two terminals, as a sign does in calc
 *
 * The relations must then choose just as LALR(1) does under the same declarations. */
#pragma once

#include "parsers/emit/emit.h"
#include "parsers/precedence/fit/prefixes.h"

typedef struct {
    Emitter *emitter;
    Grammar *marked, *grammar; /* with the marks, and without */
    PrecedenceTable *table;
    Symbol *signs; /* for each terminal, the one that it is where it starts a rule, or NO_SYMBOL */
    Prefixes prefixes;
} Relations;

#define PRECEDENCE_TITLE "operator precedence"

/* False after an error. Either way, release it. */
bool relations_open(Relations *relations, Emitter *emitter);
void relations_free(Relations *relations);

/* The action that a step stands for. */
const Action *step_action(const Relations *relations, Symbol mark);
/* If messages name expected tokens, lists them for each prefix, which is then the yystate. They are
 * known only straight after its last terminal: with an operand, the state is PREFIX_NONE. */
void emit_expected_after_prefixes(const Relations *relations);
