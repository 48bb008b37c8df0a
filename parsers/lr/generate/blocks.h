/* The body of a fast LR parser as blocks of code: one for each rule, nonterminal and row. */
#pragma once

#include "parsers/lr/generate/bypass.h"
#include "parsers/lr/generate/comb.h"
#include "parsers/lr/generate/moves.h"

/* All that is settled before any of the parser is written. */
typedef struct {
    ResolvedTable resolved;
    Bypassed bypassed;
    MoveTable moves;
    LrLayout layout;
    bool shares_code;    /* one action may jump into another */
    Comb actions, gotos; /* by row and by nonterminal, unless the layout is coded */
    bool *has_twin;      /* for each rule: see twins.h */
} FastPlan;

/* PartWriters, whose context is the plan: for the coded and the threaded layouts, and in compact.c
 * for the compact one. */
void emit_blocks(Emitter *emitter, void *context);
void emit_compact_body(Emitter *emitter, void *context);
/* compact.c: whether some action has a `goto` to a label that is neither its own nor the parser's.
 */
bool actions_share_code(const Emitter *emitter);
