#include "parsers/lr/fit/resolved.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    ResolvedTable *resolved;
    ResolveOptions options;
    /* One state's row. A cell that no action claims is an error with the value 0. */
    LrAction *row;
    Symbols contested;
    LrCell cell;
    LIST(ResolvedEntry) entries;
} Resolver;

static const LrAction forbidden = {LR_ERROR, 1};

static void claim(Resolver *work, Symbol terminal, LrAction action) {
    LrAction *cell = &work->row[terminal];
    if (cell->kind != LR_ERROR)
        LIST_PUSH(work->contested, terminal);
    if (cell->kind != LR_ERROR || cell->value == forbidden.value)
        action = forbidden; /* until it is settled */
    *cell = action;
}

static void settle(Resolver *work, ResolvedState *state, Symbol terminal) {
    const LrTable *table = work->resolved->table;
    if (lr_cell(table, state->origin, terminal, &work->cell) > 1) {
        state->shift_reduce += work->cell.shift.kind != LR_ERROR;
        state->reduce_reduce += work->cell.rules.count - 1;
    }
    LrAction action = lr_action(table, state->origin, terminal);
    work->row[terminal] = action.kind == LR_ERROR ? forbidden : action;
}

static void fill_row(Resolver *work, ResolvedState *state) {
    const LrTable *table = work->resolved->table;
    const LrState *items = state->items;
    memset(work->row, 0, (size_t)table->grammar->terminal_count * sizeof *work->row);
    work->contested.count = 0;
    for (int i = 0; i < items->transition_count - state->goto_count; i++)
        claim(work, items->transitions[i].symbol,
              (LrAction){LR_SHIFT, items->transitions[i].target});
    if (state->origin == table->automaton->accepting)
        claim(work, table->grammar->end, (LrAction){LR_ACCEPT, 0});
    for (int i = 0; i < items->reduction_count; i++)
        FOR_EACH_BIT (terminal, lr_lookahead(table, state->origin, i), table->sets->width)
            claim(work, terminal, (LrAction){LR_REDUCE, items->reductions[i]});
    for (size_t i = 0; i < work->contested.count; i++)
        settle(work, state, work->contested.items[i]);
}

/* The earliest of the rules that fill most cells, or 0. */
static int commonest_reduction(const Resolver *work, const LrState *items) {
    int best = 0, most = 0;
    for (int i = 0; i < items->reduction_count; i++) {
        int count = 0;
        for (Symbol terminal = 0; terminal < work->resolved->grammar->terminal_count; terminal++)
            count += work->row[terminal].kind == LR_REDUCE &&
                     work->row[terminal].value == items->reductions[i];
        best = count > most ? items->reductions[i] : best;
        most = count > most ? count : most;
    }
    return best;
}

static void keep_entries(Resolver *work, ResolvedState *state) {
    work->entries.count = 0;
    for (Symbol terminal = 0; terminal < work->resolved->grammar->terminal_count; terminal++) {
        LrAction action = work->row[terminal];
        bool is_default =
            action.kind == LR_REDUCE
                ? action.value == state->default_rule
                : action.kind == LR_ERROR && (action.value == 0 || state->default_rule == 0);
        if (!is_default)
            LIST_PUSH(work->entries, (ResolvedEntry){terminal, action});
    }
    state->entry_count = (int)work->entries.count;
    state->entries = arena_copy(&work->resolved->arena, work->entries.items,
                                work->entries.count * sizeof(ResolvedEntry));
}

static ResolvedState resolve_state(Resolver *work, int origin) {
    const Grammar *grammar = work->resolved->grammar;
    const Automaton *automaton = work->resolved->table->automaton;
    const LrState *items = &automaton->states.items[origin];
    int shifts = 0;
    while (shifts < items->transition_count &&
           is_terminal(grammar, items->transitions[shifts].symbol))
        shifts++;
    ResolvedState state = {
        .origin = origin, .items = items, .goto_count = items->transition_count - shifts};
    state.gotos = arena_copy(&work->resolved->arena, items->transitions + shifts,
                             state.goto_count * sizeof(Transition));
    bool has_no_choice =
        items->reduction_count == 1 && shifts == 0 && origin != automaton->accepting;
    if (has_no_choice && work->options.defaults != LR_DEFAULTS_NONE) {
        state.default_rule = items->reductions[0];
        return state;
    }
    fill_row(work, &state);
    if (work->options.error != NO_SYMBOL && work->row[work->options.error].kind == LR_SHIFT)
        state.error_target = work->row[work->options.error].value;
    /* A state that can mend an error must be the one to find it. */
    if (work->options.defaults == LR_DEFAULTS_MOST && !state.error_target)
        state.default_rule = commonest_reduction(work, items);
    keep_entries(work, &state);
    return state;
}

static void reach(int *numbers, Ints *pending, int state) {
    if (numbers[state] == NO_STATE)
        LIST_PUSH(*pending, state);
    numbers[state] = 0;
}

static void number_reachable(ResolvedTable *resolved, bool keeps_all) {
    size_t count = resolved->states.count;
    int *numbers = resolved->numbers = filled_ints(count, keeps_all ? 0 : NO_STATE);
    Ints pending = {0};
    for (reach(numbers, &pending, 0); pending.count > 0;) {
        const ResolvedState *state = &resolved->states.items[pending.items[--pending.count]];
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every automaton has a state 0 */
        for (int i = 0; i < state->entry_count; i++)
            if (state->entries[i].action.kind == LR_SHIFT)
                reach(numbers, &pending, state->entries[i].action.value);
        for (int i = 0; i < state->goto_count; i++)
            reach(numbers, &pending, state->gotos[i].target);
    }
    free(pending.items);
    resolved->states.count = 0;
    for (size_t origin = 0; origin < count; origin++) {
        if (numbers[origin] == NO_STATE)
            continue;
        numbers[origin] = (int)resolved->states.count;
        resolved->states.items[resolved->states.count++] = resolved->states.items[origin];
    }
}

static void renumber_targets(ResolvedTable *resolved, ResolvedState *state) {
    ResolvedEntry *entries = state->entries;
    for (int i = 0; i < state->entry_count; i++)
        if (entries[i].action.kind == LR_SHIFT)
            entries[i].action.value = resolved->numbers[entries[i].action.value];
    for (int i = 0; i < state->goto_count; i++)
        state->gotos[i].target = resolved->numbers[state->gotos[i].target];
    state->error_target = resolved->numbers[state->error_target];
}

static void resolve_states(ResolvedTable *resolved, ResolveOptions options) {
    Resolver work = {.resolved = resolved,
                     .options = options,
                     .row = allocate((size_t)resolved->grammar->terminal_count, sizeof(LrAction))};
    for (int origin = 0; origin < (int)resolved->table->automaton->states.count; origin++)
        LIST_PUSH(resolved->states, resolve_state(&work, origin));
    free(work.row);
    free(work.contested.items);
    free(work.cell.rules.items);
    free(work.entries.items);
    number_reachable(resolved, options.keeps_unreachable);
    for (size_t i = 0; i < resolved->states.count; i++) {
        renumber_targets(resolved, &resolved->states.items[i]);
        resolved->shift_reduce += resolved->states.items[i].shift_reduce;
        resolved->reduce_reduce += resolved->states.items[i].reduce_reduce;
    }
}

bool resolve_table(ResolvedTable *resolved, const Grammar *grammar, ResolveOptions options,
                   Budget *budget) {
    static const char *const titles[LR_METHOD_COUNT] = {"LR(0)", "SLR(1)", "LALR(1)", "LR(1)"};
    *resolved = (ResolvedTable){
        .grammar = grammar, .title = titles[options.method], .sets = sets_new(grammar, budget)};
    resolved->lr0 = resolved->sets ? lr0_automaton(grammar, budget) : NULL;
    resolved->table =
        resolved->lr0 ? lr_table_new(options.method, resolved->lr0, resolved->sets, budget) : NULL;
    if (resolved->table)
        resolve_states(resolved, options);
    return resolved->table != NULL;
}

bool has_expected_conflicts(const LrTable *table, const Grammar *written) {
    ResolvedTable resolved = {.grammar = table->grammar, .table = (LrTable *)table};
    resolve_states(&resolved, (ResolveOptions){table->method, .error = NO_SYMBOL});
    bool has = resolved.shift_reduce == (size_t)written->expected_shift_reduce.count &&
               resolved.reduce_reduce == (size_t)written->expected_reduce_reduce.count;
    resolved.table = NULL;
    resolved_free(&resolved);
    return has;
}

void resolved_free(ResolvedTable *resolved) {
    free(resolved->states.items);
    free(resolved->numbers);
    lr_table_free(resolved->table);
    automaton_free(resolved->lr0);
    sets_free(resolved->sets);
    arena_free(&resolved->arena);
}

LrAction resolved_action(const ResolvedState *state, Symbol terminal) {
    const ResolvedEntry *first = state->entries;
    for (int count = state->entry_count; count > 1; count -= count / 2)
        first += first[count / 2].terminal <= terminal ? count / 2 : 0;
    return state->entry_count && first->terminal == terminal ? first->action
                                                             : default_action(state);
}
