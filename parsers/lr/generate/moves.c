#include "parsers/lr/generate/moves.h"

#include <stdlib.h>

/* A GOTO is taken only if its state is reached and a rule of its nonterminal is reduced. */
typedef struct {
    const ResolvedTable *resolved;
    MoveTable *moves;
    bool *is_reached; /* for each state */
    bool *is_made;    /* for each nonterminal, from 0 */
    Ints pending;
} Explorer;

static void reach(Explorer *work, int state) {
    if (!work->is_reached[state])
        LIST_PUSH(work->pending, state);
    work->is_reached[state] = true;
}

static void reduce(Explorer *work, int rule) {
    const Grammar *grammar = work->resolved->grammar;
    int left = nonterminal_index(grammar, grammar->rules[rule].lhs);
    const Arcs *gotos = &work->moves->gotos[left];
    for (size_t i = 0; !work->is_made[left] && i < gotos->count; i++)
        reach(work, gotos->items[i].to);
    work->moves->is_reduced[rule] = work->is_made[left] = true;
}

static void explore(Explorer *work, int number) {
    const ResolvedState *state = &work->resolved->states.items[number];
    for (int i = 0; i < state->goto_count; i++) {
        int left = nonterminal_index(work->resolved->grammar, state->gotos[i].symbol);
        LIST_PUSH(work->moves->gotos[left], (Arc){number, state->gotos[i].target});
        if (work->is_made[left])
            reach(work, state->gotos[i].target);
    }
    for (int i = 0; i < state->entry_count; i++) {
        LrAction action = state->entries[i].action;
        if (action.kind == LR_REDUCE)
            reduce(work, action.value);
        if (action.kind == LR_SHIFT) {
            work->moves->is_shifted[action.value] = true;
            reach(work, action.value);
        }
    }
    if (state->default_rule)
        reduce(work, state->default_rule);
    reach(work, state->error_target);
}

static int compare_sources(const void *left, const void *right) {
    return ((const Arc *)left)->from - ((const Arc *)right)->from;
}

/* Whether each state can be reached, for the caller to free. */
static bool *find_reachable(MoveTable *moves, const ResolvedTable *resolved) {
    size_t nonterminals = (size_t)nonterminal_count(resolved->grammar);
    Explorer work = {.resolved = resolved,
                     .moves = moves,
                     .is_reached = allocate(resolved->states.count, sizeof(bool)),
                     .is_made = allocate(nonterminals, sizeof(bool))};
    for (reach(&work, 0); work.pending.count > 0;)
        explore(&work, work.pending.items[--work.pending.count]);
    for (size_t left = 0; left < nonterminals; left++) {
        Arcs *gotos = &moves->gotos[left];
        gotos->count = work.is_made[left] ? gotos->count : 0;
        if (gotos->count > 0)
            qsort(gotos->items, gotos->count, sizeof(Arc), compare_sources);
    }
    free(work.is_made);
    free(work.pending.items);
    return work.is_reached;
}

static int move_for(const MoveTable *moves, LrAction action) {
    return action.kind == LR_SHIFT    ? action.value
           : action.kind == LR_REDUCE ? moves->accept + action.value
           : action.kind == LR_ACCEPT ? moves->accept
                                      : 0;
}

static void assign_row(MoveTable *moves, Interner *distinct, const ResolvedState *state,
                       int number) {
    MoveRow row = {.other = move_for(moves, default_action(state)), .state = number};
    for (int i = 0; i < state->entry_count; i++) {
        ResolvedEntry entry = state->entries[i];
        LIST_PUSH(row.moves, (Arc){entry.terminal, move_for(moves, entry.action)});
    }
    LIST_PUSH(row.moves, (Arc){NO_SYMBOL, row.other}); /* only for the key */
    size_t found = (size_t)intern(distinct, row.moves.items, row.moves.count-- * sizeof(Arc));
    MAKE_ROOM(moves->rows.items, moves->rows.capacity, found + 1);
    if (found == moves->rows.count)
        moves->rows.items[moves->rows.count++] = row;
    else
        free(row.moves.items);
    moves->row_of[number] = (int)found;
    if (moves->is_shifted[number]) {
        moves->rows.items[found].shifted_count++;
        moves->rows.items[found].shifted = number;
    }
}

MoveTable move_table_new(const ResolvedTable *resolved) {
    size_t count = resolved->states.count;
    MoveTable moves = {.accept = (int)count,
                       .row_of = filled_ints(count, -1),
                       .is_shifted = allocate(count, sizeof(bool)),
                       .is_reduced = allocate((size_t)resolved->grammar->rule_count, sizeof(bool)),
                       .gotos =
                           allocate((size_t)nonterminal_count(resolved->grammar), sizeof(Arcs))};
    bool *is_reached = find_reachable(&moves, resolved);
    Interner distinct = {0};
    for (int state = 0; state < (int)count; state++)
        if (is_reached[state])
            assign_row(&moves, &distinct, &resolved->states.items[state], state);
    interner_free(&distinct);
    free(is_reached);
    return moves;
}

void move_table_free(MoveTable *moves, const Grammar *grammar) {
    for (size_t row = 0; row < moves->rows.count; row++)
        free(moves->rows.items[row].moves.items);
    for (int left = 0; left < nonterminal_count(grammar); left++)
        free(moves->gotos[left].items);
    free(moves->rows.items);
    free(moves->row_of);
    free(moves->is_shifted);
    free(moves->is_reduced);
    free(moves->gotos);
}
