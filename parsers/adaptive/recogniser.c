/* For errors and repairs. A prediction that fails does not tell where the mistake is. But looking
 * ahead from the start symbol, with nothing to choose between, gets exactly as far as a sentence
 * can.
 */
#include "parsers/adaptive/recogniser.h"

#include "parsers/adaptive/simulate.h"

enum { BYTES_PER_WORK = 256 };

typedef struct {
    Recogniser interface;
    Simulator simulator;
    Interner states; /* each an array of Configs */
    Pairs moves;
    Configuration current;
    size_t most_bytes;
} Follower;

static Configuration state_of(Follower *follower) {
    const Configs *next = &follower->simulator.next;
    return next->count ? intern(&follower->states, next->items, next->count * sizeof(Config))
                       : STUCK;
}

static Configuration attempt(Recogniser *recogniser, Configuration from, Symbol terminal) {
    Follower *follower = (Follower *)recogniser;
    Stacks *stacks = &follower->simulator.stacks;
    Configuration to = pairs_find(&follower->moves, from, terminal);
    recogniser->steps++;
    if (to != NO_VALUE)
        return to;
    const Key *state = &follower->states.keys.items[from];
    stacks->work = 1;
    stacks->most_work = follower->most_bytes / BYTES_PER_WORK;
    simulate(&follower->simulator, state->bytes, state->size / sizeof(Config), terminal);
    recogniser->is_too_big |= has_given_up(stacks);
    if (has_given_up(stacks))
        return STUCK;
    to = state_of(follower);
    pairs_add(&follower->moves, from, terminal, to);
    recogniser->steps += stacks->work * STEPS_PER_WORK;
    return to;
}

static bool take(Recogniser *recogniser, Symbol terminal) {
    Follower *follower = (Follower *)recogniser;
    recogniser->is_too_big |= stacks_bytes(&follower->simulator.stacks) +
                                  interner_bytes(&follower->states) +
                                  pairs_bytes(&follower->moves) >
                              follower->most_bytes;
    size_t steps = recogniser->steps;
    Configuration to =
        recogniser->is_too_big ? STUCK : attempt(recogniser, follower->current, terminal);
    recogniser->steps = steps;
    follower->current = to == STUCK ? follower->current : to;
    return to != STUCK;
}

static Configuration here(Recogniser *recogniser) {
    return ((Follower *)recogniser)->current;
}

static void release(Recogniser *recogniser) {
    Follower *follower = (Follower *)recogniser;
    simulator_free(&follower->simulator);
    interner_free(&follower->states);
    free(follower->moves.slots);
    free(follower);
}

Recogniser *network_recogniser(const Network *network, size_t most_bytes) {
    Follower *follower = allocate(1, sizeof *follower);
    *follower = (Follower){{.take = take, .here = here, .attempt = attempt, .release = release},
                           simulator_new(network),
                           .most_bytes = most_bytes};
    const Ints *starts = &nonterminal_of(network, network->grammar->start)->alternatives;
    StackSet stack = stacks_push(&follower->simulator.stacks, ACCEPT_ITEM, STACK_BOTTOM);
    for (size_t i = 0; i < starts->count; i++)
        LIST_PUSH(follower->simulator.next,
                  (Config){.item = ahead_of(network, starts->items[i]), .stacks = stack});
    intern(&follower->states, follower->simulator.next.items, starts->count * sizeof(Config));
    return &follower->interface;
}
