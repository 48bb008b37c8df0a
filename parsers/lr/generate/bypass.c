#include "parsers/lr/generate/bypass.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/common/code.h"

/* Bounds the recursion. A longer chain of silent rules is bypassed in parts. */
enum { LONGEST_CHAIN = 64 };

typedef struct {
    ResolvedTable *resolved;
    const Emitter *emitter;
    bool *is_silent; /* for each rule */
    Bypassed counts; /* for each state; all zeros without locations */
    size_t merges_left;
    /* By nonterminal: where the state that is being redirected went at first. */
    int *targets;
    int *merged; /* by nonterminal: where it leads now, or NO_STATE until that is known */
    /* A merged state is known by its first state and by where each silent rule there leads. A copy
     * is known by its original and by minus its count. */
    Interner keys;
    Ints state_of_key;
    LIST(ResolvedEntry) entries;
} Bypasser;

bool only_copies_value(const YaccFile *file, const YaccRule *rule) {
    const char *wanted = "{$$=$1;}";
    Code code = rule->action;
    for (size_t at = 0, length; at < code.length; at += length) {
        const char *piece = code.text + at;
        length = c_piece_length(piece, code.length - at);
        if (isspace((unsigned char)*piece) || (*piece == '/' && length > 1))
            continue;
        if (length > strlen(wanted) || memcmp(piece, wanted, length) != 0)
            return false;
        wanted += length;
    }
    if (rule->length != 1 || !code.text)
        return rule->length == 1;
    const char *left = file->symbols.items[rule->lhs.symbol].tag;
    const char *right = file->symbols.items[rule->rhs[0].symbol].tag;
    return left && right ? strcmp(left, right) == 0 : left == right;
}

/* For each rule, for the caller to free. A trace shows every reduction. */
static bool *find_silent_rules(const Emitter *emitter) {
    bool *is_silent = allocate((size_t)emitter->grammar->rule_count, sizeof *is_silent);
    for (int rule = 1; rule < emitter->grammar->rule_count && !emitter->settings->traces; rule++)
        is_silent[rule] =
            only_copies_value(&emitter->specification->file, emitter->actions[rule].rule);
    return is_silent;
}

int bypassed_on(const BypassCounts *counts, Symbol terminal) {
    size_t low = 0, high = counts->exceptions.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        Arc found = counts->exceptions.items[middle];
        if (found.from == terminal)
            return found.to;
        *(found.from < terminal ? &low : &high) = middle + (found.from < terminal);
    }
    return counts->by_default;
}

/* Code that names the kind of its symbol may do something else for each. */
static bool share_destructor(const Emitter *emitter, const ResolvedState *one,
                             const ResolvedState *other) {
    const char *code = emitter->kinds.items[emitter->kind_of[one->items->symbol]].destructor.text;
    const char *its = emitter->kinds.items[emitter->kind_of[other->items->symbol]].destructor.text;
    return code && its ? strcmp(code, its) == 0 && !strstr(code, "yykind") : code == its;
}

static int add_state(Bypasser *work, ResolvedState state, BypassCounts counts) {
    LIST_PUSH(work->resolved->states, state);
    LIST_PUSH(work->counts, counts);
    return (int)work->resolved->states.count - 1;
}

/* Where the state for that key is kept: NO_STATE at first. */
static int *state_for_key(Bypasser *work, const int *key, size_t length) {
    size_t number = (size_t)intern(&work->keys, key, length * sizeof(int));
    if (number == work->state_of_key.count)
        LIST_PUSH(work->state_of_key, NO_STATE);
    return &work->state_of_key.items[number];
}

/* ---- States that have no choice ---- */

/* A state that differs from `original` only in the reductions that it stands for. */
static int counted_copy(Bypasser *work, int original, int count) {
    if (count == 0 || !work->emitter->has_locations)
        return original;
    int *copy = state_for_key(work, (int[]){original, -count}, 2);
    if (*copy == NO_STATE)
        *copy = add_state(work, work->resolved->states.items[original],
                          (BypassCounts){.on_entry = count});
    return *copy;
}

/* The stack can overflow where a terminal or an empty rule has made it deeper. */
static bool can_overflow(const Grammar *grammar, Symbol symbol) {
    bool can = is_terminal(grammar, symbol);
    for (int i = 0; i < grammar->symbols[symbol].rule_count; i++)
        can |= grammar->rules[grammar->symbols[symbol].rules[i]].length == 0;
    return can;
}

static int skip_silent_states(Bypasser *work, int target) {
    const Grammar *grammar = work->resolved->grammar;
    const ResolvedState *states = work->resolved->states.items, *first = &states[target];
    int count = 0;
    for (; count < LONGEST_CHAIN; count++) {
        int rule = states[target].default_rule;
        if (needs_lookahead(&states[target]) || !work->is_silent[rule])
            break;
        int next = work->targets[grammar->rules[rule].lhs];
        if (!share_destructor(work->emitter, first, &states[next]) &&
            can_overflow(grammar, first->items->symbol))
            break;
        target = next;
    }
    return counted_copy(work, target, count);
}

static void note_gotos(Bypasser *work, const ResolvedState *state) {
    for (int i = 0; i < state->goto_count; i++) {
        work->targets[state->gotos[i].symbol] = state->gotos[i].target;
        work->merged[state->gotos[i].symbol] = NO_STATE;
    }
}

/* A copy shares its original's entries and GOTOs, and so sees these changes too. */
static void skip_from(Bypasser *work, ResolvedState state) {
    note_gotos(work, &state);
    for (int i = 0; i < state.entry_count; i++) {
        LrAction *action = &state.entries[i].action;
        if (action->kind == LR_SHIFT)
            action->value = skip_silent_states(work, action->value);
    }
    for (int i = 0; i < state.goto_count; i++)
        state.gotos[i].target = skip_silent_states(work, state.gotos[i].target);
}

/* ---- States that choose by the lookahead ---- */

/* The state that follows an action, if that is a silent reduction; else NULL. */
static const ResolvedState *state_after(const Bypasser *work, LrAction action) {
    const Grammar *grammar = work->resolved->grammar;
    if (action.kind != LR_REDUCE || !work->is_silent[action.value])
        return NULL;
    return &work->resolved->states.items[work->merged[grammar->rules[action.value].lhs]];
}

/* Whether `merged` can take an action of `next`. An action that leaves the state on the stack lets
 * a later GOTO, recovery or destructor look at it, so there it has to pass for `next`. */
static bool adopt(const Emitter *emitter, ResolvedState *merged, const ResolvedState *next,
                  LrAction action) {
    if (action.kind == LR_ERROR)
        return false;
    if (action.kind == LR_REDUCE && emitter->grammar->rules[action.value].length > 0)
        return true;
    if (merged->error_target != next->error_target || !share_destructor(emitter, merged, next))
        return false;
    if (merged->goto_count == 0) {
        merged->gotos = next->gotos;
        merged->goto_count = next->goto_count;
    }
    return next->goto_count == 0 || merged->gotos == next->gotos;
}

/* The reduction that leads to `next`, and those that `next` has bypassed in its turn. */
static int count_through(const Bypasser *work, const ResolvedState *next, Symbol terminal) {
    const BypassCounts *counts = &work->counts.items[next - work->resolved->states.items];
    return work->emitter->has_locations ? 1 + counts->on_entry + bypassed_on(counts, terminal) : 0;
}

static int merge_with_successors(Bypasser *work, int number) {
    const ResolvedState *first = &work->resolved->states.items[number];
    ResolvedState merged = *first;
    BypassCounts counts = {.on_entry = work->counts.items[number].on_entry};
    const ResolvedState *usual = state_after(work, default_action(first));
    if (usual && adopt(work->emitter, &merged, usual, default_action(usual))) {
        merged.default_rule = usual->default_rule;
        counts.by_default = count_through(work, usual, NO_SYMBOL);
    }
    work->entries.count = 0;
    const ResolvedEntry *own = first->entries, *end = own + first->entry_count;
    for (Symbol terminal = 0; terminal < work->resolved->grammar->terminal_count; terminal++) {
        bool is_own = own < end && own->terminal == terminal;
        LrAction action = is_own ? own++->action : default_action(first);
        const ResolvedState *next = state_after(work, action);
        LrAction later = next ? resolved_action(next, terminal) : action;
        int count = 0;
        if (next && adopt(work->emitter, &merged, next, later)) {
            action = later;
            count = count_through(work, next, terminal);
        }
        if (is_own || action.kind != default_action(&merged).kind ||
            action.value != merged.default_rule)
            LIST_PUSH(work->entries, (ResolvedEntry){terminal, action});
        if (count != counts.by_default)
            LIST_PUSH(counts.exceptions, (Arc){terminal, count});
    }
    merged.entry_count = (int)work->entries.count;
    merged.entries = arena_copy(&work->resolved->arena, work->entries.items,
                                work->entries.count * sizeof(ResolvedEntry));
    return add_state(work, merged, counts);
}

static int merged_state(Bypasser *work, const Ints *key) {
    int *state = state_for_key(work, key->items, key->count);
    if (*state == NO_STATE && work->merges_left > 0) {
        work->merges_left--;
        *state = merge_with_successors(work, key->items[0]);
    }
    return *state == NO_STATE ? key->items[0] : *state;
}

static int merged_goto(Bypasser *work, Symbol nonterminal, int depth) {
    if (work->merged[nonterminal] != NO_STATE)
        return work->merged[nonterminal];
    const Grammar *grammar = work->resolved->grammar;
    /* This stands for the answer meanwhile, which ends any cycle of rules. */
    int first = work->merged[nonterminal] = work->targets[nonterminal];
    if (depth == LONGEST_CHAIN || !needs_lookahead(&work->resolved->states.items[first]))
        return first;
    const LrState *items = work->resolved->states.items[first].items;
    Ints key = {0};
    LIST_PUSH(key, first);
    for (int i = 0; i < items->reduction_count; i++) {
        if (!work->is_silent[items->reductions[i]])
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

Bypassed bypass_silent_rules(ResolvedTable *resolved, const Emitter *emitter, size_t most_merged) {
    size_t count = resolved->states.count, symbols = (size_t)resolved->grammar->symbol_count;
    Bypasser work = {.resolved = resolved,
                     .emitter = emitter,
                     .is_silent = find_silent_rules(emitter),
                     .counts = {allocate(count, sizeof(BypassCounts)), count, count},
                     .merges_left = most_merged,
                     .targets = allocate(symbols, sizeof(int)),
                     .merged = allocate(symbols, sizeof(int))};
    for (size_t state = 0; state < count; state++)
        skip_from(&work, resolved->states.items[state]);
    for (size_t state = 0; state < count && most_merged > 0; state++)
        merge_from(&work, resolved->states.items[state]);
    free(work.is_silent);
    free(work.targets);
    free(work.merged);
    interner_free(&work.keys);
    free(work.state_of_key.items);
    free(work.entries.items);
    if (!emitter->has_locations)
        bypassed_free(&work.counts);
    return work.counts;
}

void bypassed_free(Bypassed *bypassed) {
    for (size_t state = 0; state < bypassed->count; state++)
        free(bypassed->items[state].exceptions.items);
    free(bypassed->items);
    *bypassed = (Bypassed){0};
}
