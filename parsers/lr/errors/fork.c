/* The search starts at the conflict and grows outwards, after the idea of Isradisaikul and Myers
 * (2015): input is added on the right by shifting, and what came before is chosen only when a
 * reduction reaches below the part of the stack known so far. */
#include "parsers/lr/errors/fork.h"

#include <stdlib.h>
#include <string.h>

/* A parser may owe a first action: a rule, SHIFTED, or by now nothing. */
enum { FREE = -1 };

/* A search key is these fields, then the states of the first stack and of the second. */
enum { OWED, OTHER_OWED, NEXT_TERMINAL, FIRST_DEPTH, HEADER };

/* Symbols make the example longer; reductions only must not be free, or ε rules never end. */
enum { SYMBOL_COST = 4, REDUCTION_COST = 1 };

enum { REDUCTIONS_PER_STEP = 8 };

typedef struct {
    const int *states;
    int depth;
    int pushed; /* one more state on top, or NO_STATE */
    int owed;
} Stack;

typedef struct {
    const Routes *routes;
    const LrTable *lalr;
    bool is_narrow;
    Search search;
    Stack stacks[2];
    Symbol next_terminal; /* that of the conflict until it is shifted, then NO_SYMBOL */
    Ints key;
} Fork;

static const LrState *top_of(const Fork *fork, int side) {
    const Stack *stack = &fork->stacks[side];
    return &fork->lalr->automaton->states.items[stack->states[stack->depth - 1]];
}

static void offer(Fork *fork, const Stack stacks[2], Symbol next_terminal, Cost cost, Move move) {
    int under = move.kind == MOVE_DEEPEN ? move.a : NO_STATE;
    int header[HEADER] = {stacks[0].owed, stacks[1].owed, next_terminal,
                          (under != NO_STATE) + stacks[0].depth + (stacks[0].pushed != NO_STATE)};
    fork->key.count = 0;
    for (int i = 0; i < HEADER; i++)
        LIST_PUSH(fork->key, header[i]);
    for (int side = 0; side < 2; side++) {
        if (under != NO_STATE)
            LIST_PUSH(fork->key, under);
        for (int i = 0; i < stacks[side].depth; i++)
            LIST_PUSH(fork->key, stacks[side].states[i]);
        if (stacks[side].pushed != NO_STATE)
            LIST_PUSH(fork->key, stacks[side].pushed);
    }
    search_offer(&fork->search, fork->key.items, fork->key.count, fork->search.cost + cost, move);
}

static void load(Fork *fork) {
    const int *key = fork->search.key;
    int depth = key[FIRST_DEPTH], rest = (int)fork->search.key_length - HEADER - depth;
    fork->stacks[0] = (Stack){key + HEADER, depth, NO_STATE, key[OWED]};
    fork->stacks[1] = (Stack){key + HEADER + depth, rest, NO_STATE, key[OTHER_OWED]};
    fork->next_terminal = key[NEXT_TERMINAL];
}

static bool has_rejoined(const Fork *fork) {
    const Stack *stacks = fork->stacks;
    return stacks[0].owed <= SHIFTED && stacks[1].owed <= SHIFTED &&
           stacks[0].depth == stacks[1].depth &&
           memcmp(stacks[0].states, stacks[1].states, stacks[0].depth * sizeof(int)) == 0;
}

/* Returns whether some reduction needs more of the stack than is known. */
static bool offer_reductions(Fork *fork, int side) {
    const LrState *top = top_of(fork, side);
    Stack own = fork->stacks[side];
    bool needs_depth = false;
    fork->search.steps += (size_t)top->reduction_count / REDUCTIONS_PER_STEP;
    for (int i = 0; i < top->reduction_count; i++) {
        const Rule *rule = &fork->lalr->grammar->rules[top->reductions[i]];
        if ((own.owed != FREE && own.owed != top->reductions[i]) ||
            (fork->next_terminal != NO_SYMBOL &&
             !bits_has(lr_lookahead(fork->lalr, top->core, i), fork->next_terminal)))
            continue;
        needs_depth |= rule->length >= own.depth;
        if (rule->length >= own.depth)
            continue;
        Stack stacks[2] = {fork->stacks[0], fork->stacks[1]};
        int depth = own.depth - rule->length;
        int target = automaton_goto(fork->lalr->automaton, own.states[depth - 1], rule->lhs);
        stacks[side] = (Stack){own.states, depth, target, FREE};
        offer(fork, stacks, fork->next_terminal, REDUCTION_COST,
              (Move){MOVE_REDUCE, top->reductions[i], side});
    }
    return needs_depth;
}

static void offer_deeper_stacks(Fork *fork) {
    const Digraph *into = &fork->routes->predecessors;
    int bottom = fork->stacks[0].states[0];
    for (int arc = into->starts[bottom]; arc < into->starts[bottom + 1]; arc++)
        if (!fork->is_narrow || into->targets[arc] == fork->routes->parent[bottom])
            offer(fork, fork->stacks, fork->next_terminal, SYMBOL_COST,
                  (Move){MOVE_DEEPEN, into->targets[arc], 0});
}

static void offer_shift(Fork *fork, Symbol symbol) {
    fork->search.steps++;
    if (symbol == NO_SYMBOL || fork->routes->shortest->length[symbol] == NO_STRING)
        return;
    Stack stacks[2] = {fork->stacks[0], fork->stacks[1]};
    for (int side = 0; side < 2; side++) {
        const Transition *transition = find_transition(top_of(fork, side), symbol);
        if (!transition || stacks[side].owed > SHIFTED)
            return;
        stacks[side].pushed = transition->target;
        stacks[side].owed = FREE;
    }
    offer(fork, stacks, NO_SYMBOL, SYMBOL_COST, (Move){MOVE_SHIFT, symbol, 0});
}

/* Only a symbol that continues a rule already begun brings either parser nearer to a reduction. */
static void offer_shifts(Fork *fork) {
    if (fork->next_terminal != NO_SYMBOL) {
        offer_shift(fork, fork->next_terminal);
        return;
    }
    for (int side = 0; side < 2; side++) {
        const LrState *top = top_of(fork, side);
        int furthest = 0;
        for (int i = 0; fork->is_narrow && i < top->kernel_count; i++)
            furthest = top->kernel[i].dot > furthest ? top->kernel[i].dot : furthest;
        for (int i = 0; i < top->kernel_count; i++)
            if (top->kernel[i].dot >= furthest)
                offer_shift(fork, item_symbol(fork->lalr->grammar, top->kernel[i]));
    }
}

Reunion rejoin(const Parting *parting) {
    Fork fork = {.routes = parting->routes, .lalr = parting->lalr, .is_narrow = parting->is_narrow};
    Reunion reunion = {0};
    LrConflict conflict = parting->conflict;
    Stack start[2] = {{&conflict.state, 1, NO_STATE, parting->first_actions[0]},
                      {&conflict.state, 1, NO_STATE, parting->first_actions[1]}};
    offer(&fork, start, conflict.terminal, 0, (Move){MOVE_START, 0, 0});
    while (search_next(&fork.search) && !(reunion.gave_up = fork.search.steps > parting->steps)) {
        load(&fork);
        if (has_rejoined(&fork)) {
            reunion.moves = search_path(&fork.search, fork.search.node);
            for (int i = 0; i < fork.stacks[0].depth; i++)
                LIST_PUSH(reunion.stack, fork.stacks[0].states[i]);
            break;
        }
        bool needs_depth = offer_reductions(&fork, 0);
        if (offer_reductions(&fork, 1) || needs_depth)
            offer_deeper_stacks(&fork);
        offer_shifts(&fork);
    }
    search_free(&fork.search);
    free(fork.key.items);
    return reunion;
}
