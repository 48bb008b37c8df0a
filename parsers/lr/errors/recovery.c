/* Panic mode for LR: after an error, skip tokens until one comes at which parsing can go on. */
#include <stdlib.h>

#include "parsers/lr/lr.h"

/* Bounds on the search for a place to resume, which keep recovery linear. */
enum { MOST_POPPED = 100, MOST_TRIAL_REDUCTIONS = 200 };

/* Whether the next token would be accepted, were the stack cut to `depth` and `state` pushed. */
static bool leads_on(const Stepper *stepper, const LrTable *table, size_t depth, int state) {
    int pushed[MOST_TRIAL_REDUCTIONS + 1] = {state};
    int count = 1;
    for (int tried = 0; tried < MOST_TRIAL_REDUCTIONS; tried++) {
        LrAction action = lr_action(table, pushed[count - 1], lookahead(stepper));
        if (action.kind != LR_REDUCE)
            return action.kind != LR_ERROR;
        const Rule *rule = &stepper->grammar->rules[action.value];
        int from_pushed = rule->length < count ? rule->length : count;
        count -= from_pushed;
        depth -= (size_t)(rule->length - from_pushed);
        int below = count ? pushed[count - 1] : stepper->stack.items[depth - 1].state;
        pushed[count++] = automaton_goto(table->automaton, below, rule->lhs);
    }
    return false;
}

/* A move on a nonterminal, from the state at `depth`, after which the next token fits; or NULL. */
static const Transition *way_on(const Stepper *stepper, const LrTable *table, size_t depth) {
    int state = stepper->stack.items[depth - 1].state;
    const LrState *from = &table->automaton->states.items[state];
    for (int i = 0; i < from->transition_count; i++)
        if (!is_terminal(stepper->grammar, from->transitions[i].symbol) &&
            leads_on(stepper, table, depth, from->transitions[i].target))
            return &from->transitions[i];
    return NULL;
}

static void resume(Stepper *stepper, size_t depth, const Transition *move) {
    int popped = (int)(stepper->stack.count - depth);
    if (popped > 0)
        record(stepper, (Step){.kind = STEP_POP, .length = popped, .row = NO_ROW});
    stepper->stack.count = depth;
    record(
        stepper,
        (Step){.kind = STEP_RESUME, .symbol = move->symbol, .target = move->target, .row = NO_ROW});
    reduce_slots(stepper, 0, NO_RULE, (Slot){move->symbol, .state = move->target});
}

/* Whether parsing can go on at the next token: as it is, or with the top of the stack taken for a
 * whole nonterminal. */
static bool try_to_resume(Stepper *stepper, const LrTable *table) {
    size_t top = stepper->stack.count;
    if (leads_on(stepper, table, top - 1, top_slot(stepper)->state))
        return true;
    for (size_t depth = top; depth > 0 && top - depth <= MOST_POPPED; depth--) {
        const Transition *move = way_on(stepper, table, depth);
        if (move) {
            resume(stepper, depth, move);
            return true;
        }
    }
    return false;
}

static void recover(Stepper *stepper, const LrTable *table) {
    bool *is_hopeless = allocate((size_t)stepper->grammar->terminal_count, sizeof *is_hopeless);
    while (is_running(stepper)) {
        Symbol next = lookahead(stepper);
        if (next != NO_SYMBOL && !is_hopeless[next] && try_to_resume(stepper, table))
            break;
        if (next != NO_SYMBOL)
            is_hopeless[next] = true;
        if (next == stepper->grammar->end)
            record_end(stepper, (Step){.row = NO_ROW}, NO_NODE);
        else
            skip_token(stepper);
    }
    free(is_hopeless);
}

void lr_parse_with_recovery(Stepper *stepper, const LrTable *table) {
    for (lr_parse(stepper, table); recover_from_error(stepper); lr_parse(stepper, table)) {
        recover(stepper, table);
        stepper->gotos.list.count = 0;
    }
}
