#include "parsers/lr/errors/routes.h"

#include <stdlib.h>

Routes routes_new(const Automaton *automaton, const Shortest *shortest) {
    size_t count = automaton->states.count;
    Routes routes = {automaton, shortest, .distance = allocate(count, sizeof(Cost)),
                     .parent = allocate(count, sizeof(int))};
    for (size_t state = 0; state < count; state++)
        routes.distance[state] = NO_STRING;
    Arcs backwards = {0};
    Search search = {0};
    search_offer(&search, (int[]){0}, 1, 0, (Move){.a = NO_STATE});
    while (search_next(&search)) {
        int number = search.key[0];
        const LrState *state = &automaton->states.items[number];
        routes.distance[number] = search.cost;
        routes.parent[number] = search.arrivals.items[search.node].move.a;
        for (int i = 0; i < state->transition_count; i++) {
            Transition next = state->transitions[i];
            Cost cost = add_lengths(search.cost, shortest->length[next.symbol]);
            if (cost == NO_STRING)
                continue;
            LIST_PUSH(backwards, (Arc){next.target, number});
            search_offer(&search, &next.target, 1, cost, (Move){.a = number});
        }
    }
    routes.predecessors = digraph_new((int)count, &backwards);
    search_free(&search);
    return routes;
}

void routes_free(Routes *routes) {
    digraph_free(&routes->predecessors);
    free(routes->distance);
    free(routes->parent);
}

Ints route_to(const Routes *routes, int state) {
    Ints states = {0};
    for (; state != NO_STATE; state = routes->parent[state])
        LIST_PUSH(states, state);
    reverse_ints(&states);
    return states;
}

/* A search backwards from a reduction, for a way on which the terminal truly can follow it. A key
 * is a state and an item that still waits for the terminal, or SEARCH_DONE. */
typedef struct {
    const Routes *routes;
    const Sets *sets;
    Symbol terminal;
    Search search;
    Closure closure;
} Backward;

enum { SEARCH_DONE = -1, STEPPED_BACK = 1 };

static void step_back(Backward *backward, int state, Item item) {
    const Routes *routes = backward->routes;
    const Digraph *into = &routes->predecessors;
    Symbol symbol = routes->automaton->states.items[state].symbol;
    Cost cost = add_lengths(backward->search.cost, routes->shortest->length[symbol]);
    for (int arc = into->starts[state]; arc < into->starts[state + 1]; arc++)
        search_offer(&backward->search, (int[]){into->targets[arc], item.rule, item.dot - 1}, 3,
                     cost, (Move){STEPPED_BACK, state, 0});
}

static void arrive(Backward *backward, int state) {
    Cost cost = add_lengths(backward->search.cost, backward->routes->distance[state]);
    search_offer(&backward->search, (int[]){SEARCH_DONE}, 1, cost, (Move){.a = state});
}

/* Goes up to the items that brought a rule for `lhs` into the state. */
static void step_up(Backward *backward, int state, Symbol lhs) {
    const Grammar *grammar = backward->sets->grammar;
    close_state(&backward->closure, grammar, &backward->routes->automaton->states.items[state]);
    if (lhs == grammar->accept && backward->terminal == grammar->end)
        arrive(backward, state);
    for (size_t i = 0; i < backward->closure.items.count; i++) {
        Item item = backward->closure.items.items[i];
        const Rule *rule = &grammar->rules[item.rule];
        if (item_symbol(grammar, item) != lhs)
            continue;
        Bits *first = allocate(backward->sets->width, sizeof *first);
        if (add_first(backward->sets, rule->rhs + item.dot + 1, rule->length - item.dot - 1, first))
            search_offer(&backward->search, (int[]){state, item.rule, item.dot}, 3,
                         backward->search.cost, (Move){0});
        if (bits_has(first, backward->terminal))
            arrive(backward, state);
        free(first);
    }
}

static Ints route_found(const Backward *backward) {
    Moves path = search_path(&backward->search, backward->search.node);
    Ints states = route_to(backward->routes, path.items[path.count - 1].a);
    for (size_t i = path.count; i-- > 0;)
        if (path.items[i].kind == STEPPED_BACK)
            LIST_PUSH(states, path.items[i].a);
    free(path.items);
    return states;
}

static Ints route_with_lookahead(const Routes *routes, const Sets *sets, LrConflict conflict,
                                 const Ints *rules) {
    Backward backward = {.routes = routes, .sets = sets, .terminal = conflict.terminal};
    Ints states = {0};
    for (size_t i = 0; i < rules->count; i++) {
        int key[] = {conflict.state, rules->items[i], sets->grammar->rules[rules->items[i]].length};
        search_offer(&backward.search, key, 3, 0, (Move){0});
    }
    while (states.count == 0 && search_next(&backward.search)) {
        const int *key = backward.search.key;
        if (key[0] == SEARCH_DONE)
            states = route_found(&backward);
        else if (key[2] > 0)
            step_back(&backward, key[0], (Item){key[1], key[2]});
        else
            step_up(&backward, key[0], sets->grammar->rules[key[1]].lhs);
    }
    search_free(&backward.search);
    closure_free(&backward.closure);
    return states;
}

/* The nonterminals that end a way are reduced with the terminal next, which SLR(1) must allow. */
static bool slr_allows(const Routes *routes, const Sets *sets, const Ints *states, Symbol next) {
    for (size_t i = states->count - 1; i > 0; i--) {
        Symbol symbol = routes->automaton->states.items[states->items[i]].symbol;
        if (!is_terminal(sets->grammar, symbol) && !bits_has(follow_set(sets, symbol), next))
            return false;
        if (routes->shortest->length[symbol] > 0)
            break;
    }
    return true;
}

/* Where the terminal can be shifted, any way into the state will do. But SLR(1) and LALR(1) pool
 * the lookaheads of reductions, and on some ways in the parser rejects the terminal earlier. */
static Ints route_for(const Routes *routes, const LrTable *table, LrConflict conflict) {
    if (routes->distance[conflict.state] == NO_STRING)
        return (Ints){0};
    LrCell cell = {0};
    lr_cell(table, conflict.state, conflict.terminal, &cell);
    Ints states = route_to(routes, conflict.state);
    if ((table->method == LR_LALR && cell.shift.kind == LR_ERROR) ||
        (table->method == LR_SLR && !slr_allows(routes, table->sets, &states, conflict.terminal))) {
        free(states.items);
        states = route_with_lookahead(routes, table->sets, conflict, &cell.rules);
    }
    free(cell.rules.items);
    return states;
}

LeadingInput lr_input(const Routes *routes, const LrTable *table, LrConflict conflict) {
    Ints path = route_for(routes, table, conflict);
    if (path.count == 0)
        return (LeadingInput){.length = NO_STRING};
    int count = (int)path.count - 1;
    for (int i = 0; i < count; i++)
        path.items[i] = routes->automaton->states.items[path.items[i + 1]].symbol;
    LeadingInput input = {.length = shortest_length(routes->shortest, path.items, count)};
    if (input.length <= LONGEST_EXAMPLE)
        append_shortest(routes->shortest, path.items, count, &input.terminals);
    free(path.items);
    return input;
}
