/* The LR parser, which is the same for LR(0), SLR(1), LALR(1) and LR(1): only the table differs. */
#include <stdlib.h>

#include "parsers/lr/lr.h"

/* Bounds on the search for a place to resume, which keep recovery linear. */
enum { MOST_POPPED = 100, MOST_TRIAL_REDUCTIONS = 200 };

/* A move on a nonterminal, from the slot at `depth`. */
typedef struct {
    size_t depth;
    int state;
    Symbol nonterminal;
} Goto;

/* Those made before the word at `position`, from slots that are still on the stack. */
typedef struct {
    LIST(Goto) list;
    size_t position;
} RecentGotos;

static LrAction action_in(const Stepper *stepper, const LrTable *table, int state) {
    Symbol next = lookahead(stepper);
    return next == NO_SYMBOL ? (LrAction){LR_ERROR, 0} : lr_action(table, state, next);
}

static void shift(Stepper *stepper, int state, int target) {
    Symbol next = lookahead(stepper);
    record(stepper, (Step){.kind = STEP_SHIFT, .symbol = next, .target = target, .row = state});
    shift_word(stepper, (Slot){next, .state = target});
}

static void reduce(Stepper *stepper, const LrTable *table, int state, int rule) {
    const Rule *used = &stepper->grammar->rules[rule];
    int target =
        automaton_goto(table->automaton, (top_slot(stepper) - used->length)->state, used->lhs);
    record(stepper, (Step){.kind = STEP_REDUCE,
                           .symbol = used->lhs,
                           .rule = rule,
                           .length = used->length,
                           .target = target,
                           .row = state});
    reduce_slots(stepper, used->length, rule, (Slot){used->lhs, .state = target});
}

/* A table whose conflicts were settled can reduce for ever, as by A -> A or by ever more A -> ε.
 * It does so exactly if it makes a move again before it has popped the slot that it first made
 * that move from: nothing that it has looked at in between will be different next time. */
static bool goes_round(RecentGotos *recent, const Stepper *stepper, int rule) {
    const Rule *used = &stepper->grammar->rules[rule];
    size_t depth = stepper->stack.count - (size_t)used->length;
    Goto move = {depth, stepper->stack.items[depth - 1].state, used->lhs};
    if (recent->position != stepper->position)
        recent->list.count = 0;
    recent->position = stepper->position;
    while (recent->list.count > 0 && recent->list.items[recent->list.count - 1].depth > depth)
        recent->list.count--;
    for (size_t i = 0; i < recent->list.count; i++)
        if (recent->list.items[i].state == move.state &&
            recent->list.items[i].nonterminal == move.nonterminal)
            return true;
    LIST_PUSH(recent->list, move);
    return false;
}

static bool is_at_conflict(const Stepper *stepper, const LrTable *table, int state) {
    if (table->conflict_count == 0 || lookahead(stepper) == NO_SYMBOL)
        return false;
    LrCell cell = {0};
    size_t actions = lr_cell(table, state, lookahead(stepper), &cell);
    free(cell.rules.items);
    return actions > 1;
}

/* Whether the next word would be accepted, were the stack cut to `depth` and `state` pushed. */
static bool leads_on(const Stepper *stepper, const LrTable *table, size_t depth, int state) {
    int pushed[MOST_TRIAL_REDUCTIONS + 1] = {state};
    int count = 1;
    for (int tried = 0; tried < MOST_TRIAL_REDUCTIONS; tried++) {
        LrAction action = action_in(stepper, table, pushed[count - 1]);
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

/* A move on a nonterminal, from the state at `depth`, after which the next word fits; or NULL. */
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

/* Whether parsing can go on at the next word: as it is, or with the top of the stack taken for a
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

/* Panic mode: skips words until one comes at which parsing can go on. */
static void recover(Stepper *stepper, const LrTable *table) {
    bool *is_hopeless = allocate((size_t)stepper->grammar->terminal_count, sizeof *is_hopeless);
    while (is_running(stepper)) {
        Symbol next = lookahead(stepper);
        if (next != NO_SYMBOL && !is_hopeless[next] && try_to_resume(stepper, table))
            break;
        if (next != NO_SYMBOL)
            is_hopeless[next] = true;
        if (next == stepper->grammar->end)
            record_end(stepper, NO_ROW, NO_NODE);
        else
            skip_word(stepper);
    }
    free(is_hopeless);
}

void lr_step(Stepper *stepper, const LrTable *table) {
    stepper->run->stack_kind = STACK_OF_STATES;
    LIST_PUSH(stepper->stack, (Slot){stepper->grammar->end, NO_NODE, .state = 0});
    RecentGotos recent = {0};
    bool may_go_round = table->conflict_count + table->resolved_count > 0;
    while (is_running(stepper)) {
        int state = top_slot(stepper)->state;
        LrAction action = action_in(stepper, table, state);
        Step error = {.fault = FAULT_EMPTY_CELL, .row = state};
        if (action.kind == LR_REDUCE && may_go_round &&
            goes_round(&recent, stepper, action.value)) {
            error = (Step){.fault = FAULT_ENDLESS, .rule = action.value, .row = state};
            action.kind = LR_ERROR;
        }
        stepper->is_at_conflict = is_at_conflict(stepper, table, state);
        switch (action.kind) {
        case LR_SHIFT: shift(stepper, state, action.value); break;
        case LR_REDUCE: reduce(stepper, table, state, action.value); break;
        case LR_ACCEPT: record_end(stepper, state, top_slot(stepper)->node); break;
        case LR_ERROR:
            record_error(stepper, error);
            recover(stepper, table);
            recent.list.count = 0;
            break;
        }
    }
    free(recent.list.items);
}
