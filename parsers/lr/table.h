/* ACTION and GOTO for the four LR methods, which differ only in the automaton and in the
 * lookaheads on which a complete item is reduced.
 *
 *     Sets *sets = sets_new(grammar, &budget);
 *     Automaton *lr0 = lr0_automaton(grammar, &budget);
 *     LrTable *table = lr_table_new(LR_SLR, lr0, sets, &budget);
 *
 * ACTION is lr_action(); GOTO is automaton_goto(table->automaton, ...). */
#pragma once

#include "parsers/grammar/sets.h"
#include "parsers/lr/automaton.h"

typedef enum { LR_LR0, LR_SLR, LR_LALR, LR_LR1, LR_METHOD_COUNT } LrMethod;

typedef enum { LR_ERROR, LR_SHIFT, LR_REDUCE, LR_ACCEPT } LrActionKind;

typedef struct {
    LrActionKind kind;
    int value; /* the state to shift to, or the rule to reduce */
} LrAction;

/* A cell after precedence declarations. Start with zeros, reuse it, and free `rules.items`. */
typedef struct {
    LrAction shift;    /* LR_SHIFT, LR_ACCEPT, or LR_ERROR for neither */
    Ints rules;        /* to reduce, in order */
    bool is_resolved;  /* a declaration removed some action */
    bool is_forbidden; /* %nonassoc made it an error */
} LrCell;

typedef struct {
    int state;
    Symbol terminal;
} LrConflict;

typedef struct LrTable {
    LrMethod method;
    const Grammar *grammar;
    const Sets *sets;
    const Automaton *automaton; /* the LR(0) automaton, or for LR(1) the table's own */
    /* As Bison counts: one for each cell with a shift and any reduction, and one for each
     * reduction in a cell after its first. Accepting counts as a shift. */
    size_t shift_reduce, reduce_reduce;
    size_t resolved_count; /* cells that precedence declarations changed */
    size_t conflict_count; /* cells still holding several actions */
    LIST(LrConflict) conflicts;

    const Bits **lookaheads;         /* for each reduction of each state */
    const Bits ***kernel_lookaheads; /* for each state and kernel item; NULL for LR(0) and SLR(1) */
    struct LrTable *lalr; /* its lookaheads alone, if LR(0) or SLR(1) has declarations to apply */
    Arena arena;
    Automaton *canonical;
    Interner canonical_sets;
} LrTable;

/* NULL past the budget. `lr0` and `sets` must outlive the table. */
LrTable *lr_table_new(LrMethod method, const Automaton *lr0, const Sets *sets, Budget *budget);
void lr_table_free(LrTable *table);

/* Whether some cell had several actions, and one was picked by a declaration or by default. */
static inline bool has_settled_cells(const LrTable *table) {
    return table->conflict_count + table->resolved_count > 0;
}

/* Whether some rule has a precedence, without which declarations settle nothing. */
bool has_ranked_rule(const Grammar *grammar);

/* The action to take; an error for NO_SYMBOL. A conflict goes, as in Yacc, to the shift or else to
 * the earliest rule. */
LrAction lr_action(const LrTable *table, int state, Symbol terminal);
bool lr_has_conflict(const LrTable *table, int state, Symbol terminal);
/* Fills `cell` with all the actions for a state and terminal, and returns how many they are. */
size_t lr_cell(const LrTable *table, int state, Symbol terminal, LrCell *cell);
/* The terminals that call for a state's reductions[index], before precedence declarations. */
const Bits *lr_lookahead(const LrTable *table, int state, int index);

/* One line that names the cell and its actions, for the caller to free. */
char *lr_conflict_text(const LrTable *table, LrConflict conflict);
