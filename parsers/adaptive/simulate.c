/* A step goes up and then down. Going up, it skips what is nullable and returns from the rules that
 * are over. Going down, it enters the nonterminals that can start with the token: each only once,
 * with the stacks of all its callers together. FIRST and FOLLOW keep it off all other paths. */
#include "parsers/adaptive/simulate.h"

Simulator simulator_new(const Network *network) {
    size_t nonterminals = network->callers_first.count;
    return (Simulator){.network = network,
                       .stacks = stacks_new(),
                       .entering = allocate(nonterminals, sizeof(Tops)),
                       .is_entered = allocate(bits_width(nonterminals), sizeof(Bits)),
                       .guessed = allocate(nonterminals, sizeof(size_t)),
                       .holdings = allocate(network->items.count, sizeof(Holding))};
}

void simulator_free(Simulator *simulator) {
    for (size_t i = 0; i < simulator->network->callers_first.count; i++)
        free(simulator->entering[i].items);
    stacks_free(&simulator->stacks);
    free(simulator->next.items);
    free(simulator->to_follow.items);
    free(simulator->guesses.items);
    free(simulator->matched.items);
    free(simulator->entering);
    free(simulator->is_entered);
    free(simulator->popped.items);
    free(simulator->guessed);
    free(simulator->holdings);
}

static bool is_at_end(const Simulator *simulator) {
    const Network *network = simulator->network;
    return simulator->token == network->end_of_file || simulator->token == network->grammar->end;
}

/* Whether it is worth going on from an item, as far as its first symbol shows. */
static bool may_take_token(const Simulator *simulator, int item) {
    const Sets *sets = simulator->network->sets;
    const NetworkItem *at = &simulator->network->items.items[item];
    if (at->kind == ITEM_MATCH)
        return at->symbol == simulator->token;
    return at->kind != ITEM_CALL || sets->nullable[at->symbol] ||
           bits_has(first_set(sets, at->symbol), simulator->token);
}

static void follow_later(Simulator *simulator, const Ints *items, StackSet stacks) {
    simulator->stacks.work += items->count / 8;
    for (size_t i = 0; i < items->count; i++)
        if (may_take_token(simulator, items->items[i]))
            LIST_PUSH(simulator->to_follow,
                      (Top){ahead_of(simulator->network, items->items[i]), stacks});
}

static void return_through(Simulator *simulator, StackSet stacks) {
    while (simulator->popped.count <= (size_t)stacks)
        LIST_PUSH(simulator->popped, 0);
    if (simulator->popped.items[stacks] == simulator->pass)
        return;
    simulator->popped.items[stacks] = simulator->pass;
    size_t count;
    const Top *tops = stack_tops(&simulator->stacks, stacks, &count);
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(simulator->to_follow, tops[i]);
}

/* The stack is not known any further, so any caller may be the one to return to. */
static void guess_callers(Simulator *simulator, Symbol symbol) {
    const Network *network = simulator->network;
    const Nonterminal *callee = nonterminal_of(network, symbol);
    if (simulator->guessed[callee->place] == simulator->pass ||
        !(is_at_end(simulator) || bits_has(follow_set(network->sets, symbol), simulator->token)))
        return;
    simulator->guessed[callee->place] = simulator->pass;
    if (symbol == network->grammar->start)
        LIST_PUSH(simulator->to_follow, (Top){ACCEPT_ITEM, STACK_BOTTOM});
    for (size_t i = 0; i < callee->calls.count; i++) {
        const NetworkItem *call = &network->items.items[callee->calls.items[i]];
        if (!may_take_token(simulator, call->next))
            continue;
        int guess = nonterminal_of(network, network->grammar->rules[call->rule].lhs)->guess;
        LIST_PUSH(simulator->to_follow,
                  (Top){call->next, stacks_push(&simulator->stacks, guess, STACK_BOTTOM)});
    }
}

/* Goes along a rule for as long as the token may come later. */
static void follow(Simulator *simulator, Top from, bool is_going_up, bool is_guess) {
    const Network *network = simulator->network;
    const NetworkItem *at = &network->items.items[from.item];
    for (; at->kind == ITEM_CALL; at = &network->items.items[at->next]) {
        if (bits_has(first_set(network->sets, at->symbol), simulator->token)) {
            int place = nonterminal_of(network, at->symbol)->place;
            LIST_PUSH(simulator->entering[place], (Top){at->next, from.below});
            bits_add(simulator->is_entered, place);
        }
        if (!network->sets->nullable[at->symbol])
            return;
    }
    if (at->kind == ITEM_MATCH && at->symbol == simulator->token)
        LIST_PUSH(simulator->matched, (Top){at->next, from.below});
    else if (at->kind == ITEM_ACCEPT && is_at_end(simulator))
        LIST_PUSH(simulator->matched, (Top){ACCEPT_ITEM, STACK_BOTTOM});
    else if (at->kind == ITEM_GUESS && is_guess)
        guess_callers(simulator, at->symbol);
    else if (at->kind == ITEM_GUESS)
        LIST_PUSH(simulator->guesses, from);
    else if (at->kind == ITEM_LOOP)
        follow_later(simulator, &nonterminal_of(network, at->symbol)->operators, from.below);
    /* On the way down, the caller has already skipped what is nullable. */
    if (is_going_up && (at->kind == ITEM_LOOP || at->kind == ITEM_RETURN))
        return_through(simulator, from.below);
}

static void follow_all(Simulator *simulator, bool is_going_up, bool is_guess) {
    for (Tops *list = &simulator->to_follow; list->count > 0; simulator->stacks.work++)
        follow(simulator, list->items[--list->count], is_going_up, is_guess);
}

static void go_down(Simulator *simulator) {
    const Network *network = simulator->network;
    size_t width = bits_width(network->callers_first.count);
    FOR_EACH_BIT (place, simulator->is_entered, width) {
        bits_remove(simulator->is_entered, place);
        StackSet stacks = stacks_gather(&simulator->stacks, &simulator->entering[place]);
        Symbol symbol = network->callers_first.items[place];
        follow_later(simulator, &nonterminal_of(network, symbol)->alternatives, stacks);
        follow_all(simulator, false, false);
    }
}

static bool has_guess_on_top(const Simulator *simulator, StackSet stacks) {
    size_t count;
    const Top *tops = stack_tops(&simulator->stacks, stacks, &count);
    for (size_t i = 0; i < count; i++)
        if (simulator->network->items.items[tops[i].item].kind == ITEM_GUESS)
            return true;
    return false;
}

/* Two alternatives at one item, with the same stacks, go the same way from there on. If the earlier
 * surely got there, the later can never win by it. If that was a guess, only the real stack tells.
 */
static void keep(Simulator *simulator, Config new) {
    Stacks *stacks = &simulator->stacks;
    const Network *network = simulator->network;
    Holding *held = &simulator->holdings[new.item];
    if (held->step != simulator->step)
        *held = (Holding){simulator->step, new.alternative, NO_VALUE, new.stacks};
    if (!new.is_guess &&
        held->sure != NO_VALUE &&stacks_cover(stacks, network, held->sure, new.stacks))
        return;
    if (held->alternative != new.alternative && (new.is_guess || held->any != held->sure))
        simulator->has_conflict = simulator->has_conflict ||
                                  has_guess_on_top(simulator, new.stacks) ||
                                  has_guess_on_top(simulator, held->any) ||
                                  stacks_cover(stacks, network, held->any, new.stacks) ||
                                  stacks_cover(stacks, network, new.stacks, held->any);
    held->any = stacks_unite(stacks, held->any, new.stacks);
    if (!new.is_guess)
        held->sure =
            held->sure == NO_VALUE ? new.stacks : stacks_unite(stacks, held->sure, new.stacks);
    LIST_PUSH(simulator->next, new);
}

/* Takes `to_follow` past the token, and keeps one configuration for each item reached. */
static void run_pass(Simulator *simulator, int alternative, bool is_guess) {
    Tops *matched = &simulator->matched, same = {0};
    if (simulator->to_follow.count == 0)
        return;
    simulator->pass++;
    follow_all(simulator, true, is_guess);
    go_down(simulator);
    sort_tops(matched);
    for (size_t i = 0; i < matched->count; i++) {
        int item = matched->items[i].item;
        LIST_PUSH(same, (Top){RETURN_ITEM, matched->items[i].below});
        if (i + 1 == matched->count || matched->items[i + 1].item != item)
            keep(simulator,
                 (Config){alternative, is_guess, item, stacks_gather(&simulator->stacks, &same)});
    }
    matched->count = 0;
    free(same.items);
}

void simulate(Simulator *simulator, const Config *from, size_t count, Symbol token) {
    simulator->token = token;
    simulator->step++;
    simulator->next.count = 0;
    simulator->has_conflict = false;
    simulator->stacks.work += count / 8;
    for (size_t i = 0; i < count; i++) {
        if (may_take_token(simulator, from[i].item)) {
            Tops *list = from[i].is_guess ? &simulator->guesses : &simulator->to_follow;
            LIST_PUSH(*list, (Top){from[i].item, from[i].stacks});
        }
        if (i + 1 < count && from[i + 1].alternative == from[i].alternative)
            continue;
        run_pass(simulator, from[i].alternative, false);
        while (simulator->guesses.count > 0)
            LIST_PUSH(simulator->to_follow, simulator->guesses.items[--simulator->guesses.count]);
        run_pass(simulator, from[i].alternative, true);
    }
}
