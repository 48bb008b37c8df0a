/* The LR parser, which is the same for LR(0), SLR(1), LALR(1) and LR(1): only the table differs. */
#include <stdlib.h>

#include "parsers/common/machine.h"

/* Bounds on the search for a place to resume, which keep recovery linear. */
enum { MOST_POPPED = 100, MOST_TRIAL_REDUCTIONS = 200 };

static LrAction action_in(const Machine *machine, int state) {
    Symbol next = lookahead(machine);
    return next == NO_SYMBOL ? (LrAction){LR_ERROR, 0} : lr_action(machine->plan->lr, state, next);
}

static int goto_from(const Machine *machine, int state, Symbol symbol) {
    return automaton_goto(machine->plan->lr->automaton, state, symbol);
}

static void shift(Machine *machine, int state, int target) {
    Symbol next = lookahead(machine);
    record(machine, (Step){.kind = STEP_SHIFT, .symbol = next, .target = target, .row = state});
    int leaf = add_leaf(machine->tree, next, (int)machine->position);
    LIST_PUSH(machine->stack, (Slot){next, leaf, .state = target});
    advance(machine);
}

static void reduce(Machine *machine, int state, int rule) {
    const Rule *used = &machine->grammar->rules[rule];
    int target = goto_from(machine, (top_slot(machine) - used->length)->state, used->lhs);
    record(machine, (Step){.kind = STEP_REDUCE,
                           .symbol = used->lhs,
                           .rule = rule,
                           .length = used->length,
                           .target = target,
                           .row = state});
    reduce_slots(machine, used->length, rule, (Slot){used->lhs, .state = target});
}

/* Whether the next word would be accepted, were the stack cut to `depth` and `state` pushed. */
static bool leads_on(const Machine *machine, size_t depth, int state) {
    int pushed[MOST_TRIAL_REDUCTIONS + 1] = {state};
    int count = 1;
    for (int tried = 0; tried < MOST_TRIAL_REDUCTIONS; tried++) {
        LrAction action = action_in(machine, pushed[count - 1]);
        if (action.kind != LR_REDUCE)
            return action.kind != LR_ERROR;
        const Rule *rule = &machine->grammar->rules[action.value];
        int from_pushed = rule->length < count ? rule->length : count;
        count -= from_pushed;
        depth -= (size_t)(rule->length - from_pushed);
        int below = count ? pushed[count - 1] : machine->stack.items[depth - 1].state;
        pushed[count++] = goto_from(machine, below, rule->lhs);
    }
    return false;
}

/* A move on a nonterminal, from the state at `depth`, after which the next word fits; or NULL. */
static const Transition *way_on(const Machine *machine, size_t depth) {
    int state = machine->stack.items[depth - 1].state;
    const LrState *from = &machine->plan->lr->automaton->states.items[state];
    for (int i = 0; i < from->transition_count; i++)
        if (!is_terminal(machine->grammar, from->transitions[i].symbol) &&
            leads_on(machine, depth, from->transitions[i].target))
            return &from->transitions[i];
    return NULL;
}

static void resume(Machine *machine, size_t depth, const Transition *move) {
    int popped = (int)(machine->stack.count - depth);
    if (popped > 0)
        record(machine, (Step){.kind = STEP_POP, .length = popped, .row = NO_ROW});
    machine->stack.count = depth;
    record(
        machine,
        (Step){.kind = STEP_RESUME, .symbol = move->symbol, .target = move->target, .row = NO_ROW});
    reduce_slots(machine, 0, NO_RULE, (Slot){move->symbol, .state = move->target});
}

/* Whether parsing can go on at the next word: as it is, or with the top of the stack taken for a
 * whole nonterminal. */
static bool try_to_resume(Machine *machine) {
    size_t top = machine->stack.count;
    if (leads_on(machine, top - 1, top_slot(machine)->state))
        return true;
    for (size_t depth = top; depth > 0 && top - depth <= MOST_POPPED; depth--) {
        const Transition *move = way_on(machine, depth);
        if (move) {
            resume(machine, depth, move);
            return true;
        }
    }
    return false;
}

/* Panic mode: skips words until one comes at which parsing can go on. */
static void recover(Machine *machine) {
    bool *is_hopeless = allocate((size_t)machine->grammar->terminal_count, sizeof *is_hopeless);
    while (is_running(machine)) {
        Symbol next = lookahead(machine);
        if (next != NO_SYMBOL && !is_hopeless[next] && try_to_resume(machine))
            break;
        if (next != NO_SYMBOL)
            is_hopeless[next] = true;
        if (next == machine->grammar->end)
            record_end(machine, NO_ROW, NO_NODE);
        else
            skip_word(machine);
    }
    free(is_hopeless);
}

void run_shift_reduce(Machine *machine) {
    LIST_PUSH(machine->stack, (Slot){machine->grammar->end, NO_NODE, .state = 0});
    while (is_running(machine)) {
        int state = top_slot(machine)->state;
        LrAction action = action_in(machine, state);
        switch (action.kind) {
        case LR_SHIFT: shift(machine, state, action.value); break;
        case LR_REDUCE: reduce(machine, state, action.value); break;
        case LR_ACCEPT: record_end(machine, state, top_slot(machine)->node); break;
        case LR_ERROR:
            record_error(machine, (Step){.fault = FAULT_EMPTY_CELL, .row = state});
            recover(machine);
            break;
        }
    }
}
