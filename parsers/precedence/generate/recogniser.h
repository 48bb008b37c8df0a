/* What the writers of operator-precedence parsers share: the grammar as precedence_fit() leaves it,
 * with the user's actions as marks, its relations, and its recogniser for handles. */
#pragma once

#include "parsers/emit/emit.h"
#include "parsers/precedence/generate/prefixes.h"

typedef struct {
    Emitter *emitter;
    Fit fit;
    const Grammar *grammar; /* the fit's, as are the signs */
    const Symbol *signs;
    PrecedenceTable *table;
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
