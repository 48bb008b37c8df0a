/* An LR table as a running parser uses it: one action a cell, and a default for each state.
 *
 * As in Yacc, a state's commonest reduction also stands for its errors. That may put an error off,
 * but never past a shift. A state that has nothing but its default needs no lookahead, and its
 * parser must not fetch one: an action may be about to change what the scanner does. For E -> E + T
 * | T:
 *
 *     T -> F •                     no entries; default: reduce T -> F
 *     E -> T •, T -> T • * F       on * shift;  default: reduce E -> T
 *
 * States that precedence declarations have cut off are dropped, and the rest are numbered afresh.
 */
#pragma once

#include "parsers/lr/table.h"

/* The action is LR_ERROR only where %nonassoc must keep the default from being taken. */
typedef struct {
    Symbol terminal;
    LrAction action;
} ResolvedEntry;

typedef struct {
    int origin;             /* its number in the automaton */
    const LrState *items;   /* there; the targets of its transitions are the automaton's too */
    ResolvedEntry *entries; /* by terminal; what differs from the default */
    Transition *gotos;      /* by nonterminal */
    int entry_count, goto_count;
    int default_rule; /* 0 for an error */
    int error_target; /* where it shifts the token `error` to, or 0 */
    size_t shift_reduce, reduce_reduce;
} ResolvedState;

typedef struct {
    const Grammar *grammar;
    const char *title; /* "LALR(1)" */
    LIST(ResolvedState) states;
    int *numbers; /* of each state of the automaton, or NO_STATE */
    size_t shift_reduce, reduce_reduce;
    Sets *sets;
    Automaton *lr0;
    LrTable *table;
    Arena arena;
} ResolvedTable;

/* Which states have a default reduction: Bison's lr.default-reduction. */
typedef enum {
    LR_DEFAULTS_MOST,       /* as in Yacc */
    LR_DEFAULTS_CONSISTENT, /* only those that can do nothing else */
    LR_DEFAULTS_NONE,       /* so an error is found before any reduction that the table lacks */
} LrDefaults;

typedef struct {
    LrMethod method;
    Symbol error; /* Yacc's token of that name, or NO_SYMBOL */
    LrDefaults defaults;
    bool keeps_unreachable; /* states */
} ResolveOptions;

/* A conflict goes to the shift, or else to the earliest rule, and is counted. False past the
 * budget. Either way, release it with resolved_free(). The grammar must outlive it. */
bool resolve_table(ResolvedTable *resolved, const Grammar *grammar, ResolveOptions options,
                   Budget *budget);
void resolved_free(ResolvedTable *resolved);

/* Whether Yacc would give no warning: the states that can be reached have just the conflicts that
 * the grammar as `written` owns up to with %expect. */
bool has_expected_conflicts(const LrTable *table, const Grammar *written);

static inline bool needs_lookahead(const ResolvedState *state) {
    return state->entry_count > 0;
}

static inline LrAction default_action(const ResolvedState *state) {
    return (LrAction){state->default_rule ? LR_REDUCE : LR_ERROR, state->default_rule};
}

LrAction resolved_action(const ResolvedState *state, Symbol terminal);
