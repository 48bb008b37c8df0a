/* Knuth's canonical LR(1) automaton. Each of its states is an LR(0) state, its "core", with a set
 * of lookaheads on each kernel item. Sets are interned, so a state is a short row of numbers, and
 * all that depends on the core alone is worked out once. */
#include <stdlib.h>

#include "parsers/lr/lookaheads.h"

/* An item takes its lookaheads from a "source": a kernel item, or one of the closure's
 * nonterminals, which are numbered after the kernel. */
typedef struct {
    BitMatrix flow;
    int nonterminal_count;
    int *order;           /* the transitions, as their symbols first appear in the closure */
    int **target_sources; /* for each transition, the source of each kernel item of its target */
    int *reduction_sources;
} CoreLayout;

typedef struct {
    LrTable *table;
    const Automaton *lr0;
    Automaton *automaton;
    CoreLayout *layouts; /* for each core, made when first needed */
    Arena layout_arena;
    size_t extra_bytes;
    Closure closure;
    Interner keys; /* for each state: its core, then the number of each kernel item's set */
    Interner sets;
    LIST(const Bits *) lookaheads;
    LIST(const Bits **) kernels;
    Ints key, sources; /* scratch: a state being looked up, and the current one's set numbers */
    Bits *set;         /* scratch */
} Canonical;

static int reduction_position(const LrState *state, int rule) {
    int first = 0;
    for (int count = state->reduction_count; count > 1; count -= count / 2)
        first += state->reductions[first + count / 2] <= rule ? count / 2 : 0;
    return first;
}

static void find_sources(Canonical *work, CoreLayout *layout, const LrState *core) {
    const Grammar *grammar = work->lr0->grammar;
    for (int i = 0, ordered = 0; i < (int)work->closure.items.count; i++) {
        Item item = work->closure.items.items[i];
        int source =
            i < core->kernel_count
                ? i
                : core->kernel_count + work->closure.position[grammar->rules[item.rule].lhs];
        Symbol next = item_symbol(grammar, item);
        if (next == NO_SYMBOL) {
            if (item.rule > 0)
                layout->reduction_sources[reduction_position(core, item.rule)] = source;
            continue;
        }
        int index = (int)(find_transition(core, next) - core->transitions);
        const LrState *target = &work->lr0->states.items[core->transitions[index].target];
        int **sources = &layout->target_sources[index];
        if (!*sources) {
            *sources = arena_allocate(&work->layout_arena, target->kernel_count, sizeof(int));
            layout->order[ordered++] = index;
        }
        (*sources)[kernel_position(target, (Item){item.rule, item.dot + 1})] = source;
    }
}

static bool is_within(const Canonical *work, Budget *budget) {
    size_t bytes = work->automaton->arena.used + work->table->arena.used + work->layout_arena.used +
                   interner_bytes(&work->keys) + interner_bytes(&work->sets) + work->extra_bytes +
                   work->automaton->states.count * sizeof(LrState);
    return budget_allows(budget, LIMIT_STATES, work->automaton->states.count) &&
           budget_allows(budget, LIMIT_MEMORY, bytes);
}

/* NULL past the budget. */
static const CoreLayout *layout_of(Canonical *work, int number, Budget *budget) {
    CoreLayout *layout = &work->layouts[number];
    const LrState *core = &work->lr0->states.items[number];
    if (layout->flow.bits)
        return layout;
    close_state(&work->closure, work->lr0->grammar, core);
    layout->nonterminal_count = (int)work->closure.nonterminals.count;
    work->extra_bytes +=
        matrix_bytes(layout->nonterminal_count, work->table->sets->width * 64 + core->kernel_count);
    if (!is_within(work, budget))
        return NULL;
    layout->flow = closure_flow(work->table->sets, &work->closure, core->kernel_count);
    layout->order = arena_allocate(&work->layout_arena, core->transition_count, sizeof(int));
    layout->target_sources =
        arena_allocate(&work->layout_arena, core->transition_count, sizeof(int *));
    layout->reduction_sources =
        arena_allocate(&work->layout_arena, core->reduction_count, sizeof(int));
    find_sources(work, layout, core);
    return layout;
}

static int intern_set(Canonical *work) {
    return intern(&work->sets, work->set, work->table->sets->width * sizeof(Bits));
}

static const Bits *set_numbered(const Canonical *work, int number) {
    return work->sets.keys.items[number].bytes;
}

/* The state with this core whose kernel items have the sets of the given sources. */
static int state_for(Canonical *work, int core, const int *sources) {
    const LrState *model = &work->lr0->states.items[core];
    work->key.count = 0;
    LIST_PUSH(work->key, core);
    for (int i = 0; i < model->kernel_count; i++)
        LIST_PUSH(work->key, work->sources.items[sources[i]]);
    int state = intern(&work->keys, work->key.items, work->key.count * sizeof(int));
    if ((size_t)state == work->automaton->states.count)
        LIST_PUSH(work->automaton->states, *model);
    return state;
}

static void fill_sources(Canonical *work, int number, const CoreLayout *layout) {
    const int *key = work->keys.keys.items[number].bytes;
    int count = work->automaton->states.items[number].kernel_count;
    const Bits **kernel = arena_allocate(&work->table->arena, count, sizeof(Bits *));
    LIST_PUSH(work->kernels, kernel);
    work->sources.count = 0;
    for (int i = 0; i < count; i++) {
        LIST_PUSH(work->sources, key[i + 1]);
        kernel[i] = set_numbered(work, key[i + 1]);
    }
    for (int row = 0; row < layout->nonterminal_count; row++) {
        apply_flow(work->table->sets, layout->flow, row, kernel, work->set);
        LIST_PUSH(work->sources, intern_set(work));
    }
}

static bool expand_state(Canonical *work, int number, Budget *budget) {
    Automaton *automaton = work->automaton;
    LrState state = automaton->states.items[number];
    const CoreLayout *layout = layout_of(work, state.core, budget);
    if (!layout)
        return false;
    fill_sources(work, number, layout);
    Transition *transitions = arena_copy(&automaton->arena, state.transitions,
                                         (size_t)state.transition_count * sizeof(Transition));
    for (int i = 0; i < state.transition_count; i++) {
        Transition *next = &transitions[layout->order[i]];
        next->target = state_for(work, next->target, layout->target_sources[layout->order[i]]);
    }
    for (int i = 0; i < state.reduction_count; i++)
        LIST_PUSH(work->lookaheads,
                  set_numbered(work, work->sources.items[layout->reduction_sources[i]]));
    work->extra_bytes += matrix_bytes(state.reduction_count, work->lr0->grammar->terminal_count);
    automaton->states.items[number].transitions = transitions;
    automaton->states.items[number].first_reduction = automaton->reduction_count;
    automaton->reduction_count += state.reduction_count;
    return is_within(work, budget);
}

/* The table takes over the automaton and the interned sets. */
static void hand_over(Canonical *work) {
    LrTable *table = work->table;
    table->automaton = table->canonical = work->automaton;
    table->lookaheads = work->lookaheads.items;
    table->kernel_lookaheads = work->kernels.items;
    table->canonical_sets = work->sets;
    for (size_t core = 0; core < work->lr0->states.count; core++)
        free(work->layouts[core].flow.bits);
    free(work->layouts);
    free(work->key.items);
    free(work->sources.items);
    free(work->set);
    arena_free(&work->layout_arena);
    closure_free(&work->closure);
    interner_free(&work->keys);
}

bool add_canonical_lookaheads(LrTable *table, Budget *budget) {
    Canonical work = {.table = table,
                      .lr0 = table->automaton,
                      .automaton = allocate(1, sizeof(Automaton)),
                      .layouts = allocate(table->automaton->states.count, sizeof(CoreLayout)),
                      .set = allocate(table->sets->width, sizeof(Bits))};
    work.automaton->grammar = table->grammar;
    bits_add(work.set, table->grammar->end);
    int first_key[] = {0, intern_set(&work)};
    intern(&work.keys, first_key, sizeof first_key);
    LIST_PUSH(work.automaton->states, work.lr0->states.items[0]);
    bool fits = true;
    for (int state = 0; fits && state < (int)work.automaton->states.count; state++)
        fits = expand_state(&work, state, budget);
    work.automaton->accepting = automaton_goto(work.automaton, 0, table->grammar->start);
    hand_over(&work);
    return fits;
}
