#include "parsers/lr/generate/bypass.h"

#include <stdlib.h>

/* Bounds the recursion. A longer chain of silent rules is bypassed in parts. */
enum { LONGEST_CHAIN = 64 };

typedef struct {
    ResolvedTable *resolved;
    const Emitter *emitter;
    size_t state_limit;
    /* By nonterminal: where the state that is being redirected went at first. */
    int *targets;
    int *merged; /* by nonterminal: where it leads now, or NO_STATE until that is known */
    /* A merged state is known by its first state and by where each silent rule there leads. */
    Interner keys;
    Ints state_of_key;
    LIST(ResolvedEntry) entries;
} Bypasser;

static bool is_silent(const Grammar *grammar, int rule) {
    return rule > 0 && grammar->rules[rule].length == 1 && !grammar->rules[rule].mark;
}

/* ---- States that have no choice ---- */

static int skip_silent_states(const Bypasser *work, int target) {
    const Grammar *grammar = work->resolved->grammar;
    for (int steps = 0; steps < LONGEST_CHAIN; steps++) {
        const ResolvedState *state = &work->resolved->states.items[target];
        if (needs_lookahead(state) || !is_silent(grammar, state->default_rule))
            break;
        target = work->targets[grammar->rules[state->default_rule].lhs];
    }
    return target;
}

static void note_gotos(Bypasser *work, const ResolvedState *state) {
    for (int i = 0; i < state->goto_count; i++) {
        work->targets[state->gotos[i].symbol] = state->gotos[i].target;
        work->merged[state->gotos[i].symbol] = NO_STATE;
    }
}

static void skip_from(Bypasser *work, ResolvedState *state) {
    note_gotos(work, state);
    for (int i = 0; i < state->entry_count; i++) {
        LrAction *action = &state->entries[i].action;
        if (action->kind == LR_SHIFT)
            action->value = skip_silent_states(work, action->value);
    }
    for (int i = 0; i < state->goto_count; i++)
        state->gotos[i].target = skip_silent_states(work, state->gotos[i].target);
}

/* ---- States that choose by the lookahead ---- */

/* The state that follows an action, if that is a silent reduction; else NULL. */
static const ResolvedState *state_after(const Bypasser *work, LrAction action) {
    const Grammar *grammar = work->resolved->grammar;
    if (action.kind != LR_REDUCE || !is_silent(grammar, action.value))
        return NULL;
    return &work->resolved->states.items[work->merged[grammar->rules[action.value].lhs]];
}

/* Whether `merged` can take an action of `next`. An action that leaves the state on the stack lets
 * a later GOTO or recovery look at it, so there it has to pass for `next`. */
static bool adopt(const Grammar *grammar, ResolvedState *merged, const ResolvedState *next,
                  LrAction action) {
    if (action.kind == LR_ERROR)
        return false;
    if (action.kind == LR_REDUCE && grammar->rules[action.value].length > 0)
        return true;
    if (merged->error_target != next->error_target)
        return false;
    if (merged->goto_count == 0) {
        merged->gotos = next->gotos;
        merged->goto_count = next->goto_count;
    }
    return next->goto_count == 0 || merged->gotos == next->gotos;
}

static ResolvedState merge_with_successors(Bypasser *work, const ResolvedState *first) {
    const Grammar *grammar = work->resolved->grammar;
    ResolvedState merged = *first;
    const ResolvedState *usual = state_after(work, default_action(first));
    if (usual && adopt(grammar, &merged, usual, default_action(usual)))
        merged.default_rule = usual->default_rule;
    work->entries.count = 0;
    const ResolvedEntry *own = first->entries, *end = own + first->entry_count;
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++) {
        bool is_own = own < end && own->terminal == terminal;
        LrAction action = is_own ? own++->action : default_action(first);
        const ResolvedState *next = state_after(work, action);
        LrAction later = next ? resolved_action(next, terminal) : action;
        if (next && adopt(grammar, &merged, next, later))
            action = later;
        if (is_own || action.kind != default_action(&merged).kind ||
            action.value != merged.default_rule)
            LIST_PUSH(work->entries, (ResolvedEntry){terminal, action});
    }
    merged.entry_count = (int)work->entries.count;
    merged.entries = arena_copy(&work->resolved->arena, work->entries.items,
                                work->entries.count * sizeof(ResolvedEntry));
    return merged;
}

/* An error that %nonassoc asks for is reported with the tokens of the state's entries, and merging
 * would add to those. */
static bool may_merge(const Bypasser *work, const ResolvedState *state) {
    for (int i = 0; names_expected(work->emitter) && i < state->entry_count; i++)
        if (state->entries[i].action.kind == LR_ERROR)
            return false;
    return needs_lookahead(state);
}

static int merged_state(Bypasser *work, const Ints *key) {
    ResolvedTable *resolved = work->resolved;
    int first = key->items[0];
    size_t number = (size_t)intern(&work->keys, key->items, key->count * sizeof(int));
    if (number < work->state_of_key.count)
        return work->state_of_key.items[number];
    bool has_room = resolved->states.count < work->state_limit;
    LIST_PUSH(work->state_of_key, has_room ? (int)resolved->states.count : first);
    if (has_room) {
        ResolvedState merged = merge_with_successors(work, &resolved->states.items[first]);
        LIST_PUSH(resolved->states, merged);
    }
    return work->state_of_key.items[number];
}

static int merged_goto(Bypasser *work, Symbol nonterminal, int depth) {
    if (work->merged[nonterminal] != NO_STATE)
        return work->merged[nonterminal];
    const Grammar *grammar = work->resolved->grammar;
    /* This stands for the answer meanwhile, which ends any cycle of rules. */
    int first = work->merged[nonterminal] = work->targets[nonterminal];
    if (depth == LONGEST_CHAIN || !may_merge(work, &work->resolved->states.items[first]))
        return first;
    const LrState *items = work->resolved->states.items[first].items;
    Ints key = {0};
    LIST_PUSH(key, first);
    for (int i = 0; i < items->reduction_count; i++) {
        if (!is_silent(grammar, items->reductions[i]))
            continue;
        int next = merged_goto(work, grammar->rules[items->reductions[i]].lhs, depth + 1);
        LIST_PUSH(key, next);
    }
    if (key.count > 1)
        work->merged[nonterminal] = merged_state(work, &key);
    free(key.items);
    return work->merged[nonterminal];
}

/* A merged state shares the array of GOTOs that it adopts, and so sees these changes too. */
static void merge_from(Bypasser *work, ResolvedState state) {
    note_gotos(work, &state);
    for (int i = 0; i < state.goto_count; i++)
        state.gotos[i].target = merged_goto(work, state.gotos[i].symbol, 0);
}

void bypass_silent_rules(ResolvedTable *resolved, const Emitter *emitter, size_t most_added) {
    size_t count = resolved->states.count, symbols = (size_t)resolved->grammar->symbol_count;
    Bypasser work = {.resolved = resolved,
                     .emitter = emitter,
                     .state_limit = count + most_added,
                     .targets = allocate(symbols, sizeof(int)),
                     .merged = allocate(symbols, sizeof(int))};
    for (size_t state = 0; state < count; state++)
        skip_from(&work, &resolved->states.items[state]);
    for (size_t state = 0; state < count && most_added > 0; state++)
        merge_from(&work, resolved->states.items[state]);
    free(work.targets);
    free(work.merged);
    interner_free(&work.keys);
    free(work.state_of_key.items);
    free(work.entries.items);
}
