/* The first try knows nothing of the parser's stack: where a rule ends, any of its callers may go
 * on. ANTLR calls that SLL. Its states serve wherever the choice is met, and nearly always one
 * alternative is left. If two stay in conflict, the second try starts from the real stack. */
#include "parsers/adaptive/predict.h"

/* A move leads to a state, which is 0 or more, or else it ends the try. */
enum { MOVE_FAILS = -1, MOVE_CONFLICTS = -2, MOVE_CHOOSES = -3 /* less the alternative */ };
enum { LARGE_SCALE = 20000, LARGE_WEIGHT = 10 };
enum { LARGEST_DFA = 64 << 20 /* bytes; past that it is forgotten, and learned again */ };

Predictor predictor_new(const Network *network) {
    return (Predictor){.simulator = simulator_new(network),
                       .starts = filled_ints((size_t)network->choice_count, -1)};
}

void adaptive_predictor_free(Predictor *predictor) {
    simulator_free(&predictor->simulator);
    interner_free(&predictor->states);
    free(predictor->moves.slots);
    free(predictor->starts);
    free(predictor->stack_starts.slots);
}

static size_t predictor_bytes(const Predictor *predictor) {
    return stacks_bytes(&predictor->simulator.stacks) + interner_bytes(&predictor->states) +
           pairs_bytes(&predictor->moves) + pairs_bytes(&predictor->stack_starts);
}

static int state_of(Predictor *predictor, const Configs *configurations) {
    return intern(&predictor->states, configurations->items,
                  configurations->count * sizeof(Config));
}

/* An operator whose rank is too low belongs to a caller's loop, so it speaks for ending this one.
 */
static int start_state(Predictor *predictor, Choice choice, StackSet stack) {
    const Network *network = predictor->simulator.network;
    const Nonterminal *nonterminal = nonterminal_of(network, choice.symbol);
    const Ints *items = choice.is_loop ? &nonterminal->operators : &nonterminal->alternatives;
    Configs *start = &predictor->simulator.next;
    start->count = 0;
    for (int too_low = 0; too_low <= choice.is_loop; too_low++)
        for (size_t i = 0; i < items->count; i++) {
            int item = items->items[i], rank = network->ranks[network->items.items[item].rule];
            if ((rank < choice.least_rank) == too_low)
                LIST_PUSH(*start, (Config){too_low ? RETURN_ITEM : item, false,
                                           ahead_of(network, item), stack});
        }
    if (choice.is_loop)
        LIST_PUSH(*start, (Config){RETURN_ITEM, false, RETURN_ITEM, stack});
    return state_of(predictor, start);
}

static int step(Predictor *predictor, int state, Symbol token) {
    Simulator *simulator = &predictor->simulator;
    const Key *from = &predictor->states.keys.items[state];
    simulate(simulator, from->bytes, from->size / sizeof(Config), token);
    const Configs *next = &simulator->next;
    if (next->count == 0)
        return MOVE_FAILS;
    if (next->items[0].alternative == next->items[next->count - 1].alternative)
        return MOVE_CHOOSES - next->items[0].alternative;
    return simulator->has_conflict ? MOVE_CONFLICTS : state_of(predictor, next);
}

bool spend_steps(Situation *situation, size_t steps) {
    if (situation->steps_left < steps) {
        situation->ending = RUN_OUT_OF_STEPS;
        return false;
    }
    situation->steps_left -= steps;
    return true;
}

/* Work on that scale no longer fits the processor's cache, so each piece takes far longer. */
static size_t weight_of(size_t scale) {
    return scale > LARGE_SCALE ? LARGE_WEIGHT : 1;
}

static int learn_move(Predictor *predictor, Situation *situation, int state, Symbol token) {
    Stacks *stacks = &predictor->simulator.stacks;
    stacks->work = 1;
    stacks->most_work = LARGE_SCALE + situation->steps_left / STEPS_PER_WORK / LARGE_WEIGHT;
    int move = token == NO_SYMBOL ? MOVE_FAILS : step(predictor, state, token);
    if (has_given_up(stacks)) {
        situation->ending = RUN_OUT_OF_STEPS;
        return MOVE_FAILS;
    }
    pairs_add(&predictor->moves, state, token, move);
    if (predictor_bytes(predictor) <= situation->most_bytes)
        return spend_steps(situation, stacks->work * STEPS_PER_WORK * weight_of(stacks->work))
                   ? move
                   : MOVE_FAILS;
    situation->ending = RUN_OUT_OF_MEMORY;
    return MOVE_FAILS;
}

static int run_dfa(Predictor *predictor, Situation *situation, int state) {
    size_t distance = 0;
    while (state >= 0) {
        Symbol token = peek(situation, predictor->simulator.network, distance++);
        int move = pairs_find(&predictor->moves, state, token);
        state = move != NO_VALUE ? move : learn_move(predictor, situation, state, token);
        if (state >= 0 && !spend_steps(situation, weight_of(distance)))
            return MOVE_FAILS;
    }
    return state;
}

/* Frames remember their part of it, so a deep stack is not gone through again. */
static StackSet real_stack(Simulator *simulator, Situation *situation) {
    Frame *frames = situation->frames.items;
    size_t known = situation->frames.count;
    while (known > 0 && frames[known - 1].stack == NO_VALUE)
        known--;
    StackSet stack = known ? frames[known - 1].stack
                           : stacks_push(&simulator->stacks, ACCEPT_ITEM, STACK_BOTTOM);
    for (; known < situation->frames.count; known++) {
        int next = simulator->network->items.items[frames[known].call].next;
        stack = frames[known].stack = stacks_push(&simulator->stacks, next, stack);
    }
    return stack;
}

static int try_with_stack(Predictor *predictor, Situation *situation, Choice choice, int number) {
    StackSet stack = real_stack(&predictor->simulator, situation);
    int start = pairs_find(&predictor->stack_starts, number, stack);
    if (start == NO_VALUE) {
        start = start_state(predictor, choice, stack);
        pairs_add(&predictor->stack_starts, number, stack, start);
    }
    return run_dfa(predictor, situation, start);
}

static void forget(Predictor *predictor, Situation *situation) {
    const Network *network = predictor->simulator.network;
    adaptive_predictor_free(predictor);
    *predictor = predictor_new(network);
    for (size_t i = 0; i < situation->frames.count; i++)
        situation->frames.items[i].stack = NO_VALUE;
}

int adaptive_predict(Predictor *predictor, Situation *situation, Choice choice) {
    const Nonterminal *nonterminal = nonterminal_of(predictor->simulator.network, choice.symbol);
    int number = nonterminal->first_choice + choice.is_loop + choice.least_rank;
    size_t moves = predictor->moves.count;
    if (predictor->starts[number] < 0) {
        Stacks *stacks = &predictor->simulator.stacks;
        predictor->starts[number] =
            start_state(predictor, choice, stacks_push(stacks, nonterminal->guess, STACK_BOTTOM));
    }
    int move = run_dfa(predictor, situation, predictor->starts[number]);
    if (move == MOVE_CONFLICTS)
        move = try_with_stack(predictor, situation, choice, number);
    if (predictor->moves.count > moves && predictor_bytes(predictor) > LARGEST_DFA)
        forget(predictor, situation);
    return move <= MOVE_CHOOSES ? MOVE_CHOOSES - move : NO_ALTERNATIVE;
}
