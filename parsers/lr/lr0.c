/* The LR(0) automaton. A state is known by its kernel, found again through a hash table. */
#include <stdlib.h>

#include "parsers/lr/automaton.h"

typedef struct {
    Automaton *automaton;
    Interner kernels; /* numbered as the states are */
    Closure closure;
    Items *moved;     /* for each symbol, the current state's items with the dot moved over it */
    int *targets;     /* for each symbol, the state that those items form */
    Symbols symbols;  /* those with any such items */
    Bits *symbol_set; /* the same, to list them in order */
    Ints reductions;
    size_t items_seen; /* in all closures so far */
} Construction;

static int compare_items(const void *left, const void *right) {
    const Item *a = left, *b = right;
    return a->rule != b->rule ? a->rule - b->rule : a->dot - b->dot;
}

static int state_for(Construction *work, Item *kernel, size_t count, Symbol symbol) {
    if (count > 1)
        qsort(kernel, count, sizeof *kernel, compare_items);
    int state = intern(&work->kernels, kernel, count * sizeof *kernel);
    if ((size_t)state == work->automaton->states.count)
        LIST_PUSH(work->automaton->states,
                  (LrState){.kernel = work->kernels.keys.items[state].bytes,
                            .kernel_count = (int)count,
                            .symbol = symbol,
                            .core = state});
    return state;
}

static void move_dots(Construction *work) {
    work->symbols.count = work->reductions.count = 0;
    for (size_t i = 0; i < work->closure.items.count; i++) {
        Item item = work->closure.items.items[i];
        Symbol next = item_symbol(work->automaton->grammar, item);
        if (next == NO_SYMBOL) {
            if (item.rule > 0)
                LIST_PUSH(work->reductions, item.rule);
            continue;
        }
        if (work->moved[next].count == 0)
            LIST_PUSH(work->symbols, next);
        LIST_PUSH(work->moved[next], (Item){item.rule, item.dot + 1});
    }
}

static const Transition *make_transitions(Construction *work) {
    for (size_t i = 0; i < work->symbols.count; i++) {
        Symbol symbol = work->symbols.items[i];
        Items *kernel = &work->moved[symbol];
        work->targets[symbol] = state_for(work, kernel->items, kernel->count, symbol);
        kernel->count = 0;
        bits_add(work->symbol_set, symbol);
    }
    Automaton *automaton = work->automaton;
    Transition *transitions =
        arena_allocate(&automaton->arena, work->symbols.count, sizeof *transitions);
    Transition *next = transitions;
    FOR_EACH_BIT (symbol, work->symbol_set, bits_width(automaton->grammar->symbol_count)) {
        *next++ = (Transition){symbol, work->targets[symbol]};
        bits_remove(work->symbol_set, symbol);
    }
    return transitions;
}

static void expand_state(Construction *work, size_t number) {
    Automaton *automaton = work->automaton;
    close_state(&work->closure, automaton->grammar, &automaton->states.items[number]);
    work->items_seen += work->closure.items.count;
    move_dots(work);
    const Transition *transitions = make_transitions(work);
    sort_ints(work->reductions.items, work->reductions.count);

    LrState *state = &automaton->states.items[number];
    state->kernel =
        arena_copy(&automaton->arena, state->kernel, (size_t)state->kernel_count * sizeof(Item));
    state->transitions = transitions;
    state->transition_count = (int)work->symbols.count;
    state->reductions =
        arena_copy(&automaton->arena, work->reductions.items, work->reductions.count * sizeof(int));
    state->reduction_count = (int)work->reductions.count;
    state->first_reduction = automaton->reduction_count;
    automaton->reduction_count += state->reduction_count;
}

/* Closures are not kept, but they are charged as if they were: that bounds the time as well, both
 * here and wherever the items of all states are gone through again. */
static bool is_within(const Construction *work, Budget *budget) {
    size_t bytes = work->automaton->arena.used + interner_bytes(&work->kernels) +
                   work->automaton->states.count * sizeof(LrState) +
                   work->items_seen * sizeof(Item);
    return budget_allows(budget, LIMIT_STATES, work->automaton->states.count) &&
           budget_allows(budget, LIMIT_MEMORY, bytes);
}

static void construction_free(Construction *work, size_t symbol_count) {
    for (size_t symbol = 0; symbol < symbol_count; symbol++)
        free(work->moved[symbol].items);
    free(work->moved);
    free(work->targets);
    free(work->symbols.items);
    free(work->symbol_set);
    free(work->reductions.items);
    closure_free(&work->closure);
    interner_free(&work->kernels);
}

Automaton *lr0_automaton(const Grammar *grammar, Budget *budget) {
    size_t symbol_count = (size_t)grammar->symbol_count;
    Automaton *automaton = allocate(1, sizeof *automaton);
    automaton->grammar = grammar;
    Construction work = {.automaton = automaton,
                         .moved = allocate(symbol_count, sizeof(Items)),
                         .targets = allocate(symbol_count, sizeof(int)),
                         .symbol_set = allocate(bits_width(symbol_count), sizeof(Bits))};
    state_for(&work, &(Item){0, 0}, 1, NO_SYMBOL);
    size_t done = 0;
    while (done < automaton->states.count && is_within(&work, budget))
        expand_state(&work, done++);
    construction_free(&work, symbol_count);
    if (done < automaton->states.count) {
        automaton_free(automaton);
        return NULL;
    }
    automaton->accepting = automaton_goto(automaton, 0, grammar->start);
    return automaton;
}
