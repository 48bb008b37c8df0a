/* An LR table as the fast parser sees it. Each action is one number, a move:
 *
 *     0 rejects     s shifts to state s     `accept` accepts     accept + r reduces by rule r
 *
 * States that make the same move on every token share a row, and so their code. Those after + and
 * after * usually do: a processor then has no need to guess which operator comes next. */
#pragma once

#include "lexer/base/digraph.h"
#include "parsers/lr/fit/resolved.h"

typedef struct {
    Arcs moves; /* from terminals; none if the row needs no lookahead */
    int other;  /* the move on any other token */
    int state;  /* the first that has this row */
    /* Of those states, how many a shift leads to, and the last of them. */
    int shifted_count, shifted;
} MoveRow;

/* Only what can be reached. */
typedef struct {
    int accept;
    LIST(MoveRow) rows;
    int *row_of;      /* each state's, or -1 */
    bool *is_shifted; /* for each state: some move shifts to it */
    bool *is_reduced; /* for each rule */
    Arcs *gotos;      /* for each nonterminal, from 0: from the state uncovered to the next */
} MoveTable;

MoveTable move_table_new(const ResolvedTable *resolved);
void move_table_free(MoveTable *moves, const Grammar *grammar);

static inline const MoveRow *state_row(const MoveTable *moves, int state) {
    return &moves->rows.items[moves->row_of[state]];
}

static inline bool looks_ahead(const MoveRow *row) {
    return row->moves.count > 0;
}
