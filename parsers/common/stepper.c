#include "parsers/common/stepper.h"

#include <stdlib.h>

static void read_token(Stepper *stepper) {
    if (stepper->position < stepper->seen.count) {
        stepper->next = stepper->seen.items[stepper->position];
        return;
    }
    stepper->next = fit_terminal(stepper->run->fit, stepper->tokens.next(stepper->tokens.context));
    if (stepper->may_rewind)
        LIST_PUSH(stepper->seen, stepper->next);
}

Stepper stepper_start(Run *run, const Fit *fit, TokenStream tokens, RunLimits limits,
                      bool wants_tree) {
    *run = (Run){.fit = fit,
                 .grammar = fit->grammar,
                 .ending = RUN_REJECTED,
                 .tree = {.grammar = fit->grammar}};
    Stepper stepper = {run, fit->grammar, wants_tree ? &run->tree : NULL, limits, .tokens = tokens};
    read_token(&stepper);
    return stepper;
}

void stepper_free(Stepper *stepper) {
    free(stepper->seen.items);
    free(stepper->stack.items);
    free(stepper->gotos.list.items);
}

static size_t bytes_held(const Stepper *stepper) {
    const Run *run = stepper->run;
    return run->tree.nodes.count * sizeof(ParseNode) + stepper->stack.count * sizeof(Slot) +
           (run->steps.count + run->defaults.count) * sizeof(Step) + run->arena.used +
           stepper->seen.count * sizeof(Symbol) + stepper->own_bytes;
}

static bool give_up(Stepper *stepper, Ending ending) {
    stepper->run->ending = ending;
    stepper->is_done = true;
    return false;
}

bool is_running(Stepper *stepper) {
    if (stepper->is_done || stepper->is_stuck)
        return false;
    if (bytes_held(stepper) > stepper->limits.most_bytes)
        return give_up(stepper, RUN_OUT_OF_MEMORY);
    if (stepper->run->counts.backtracks > 0 &&
        stepper->run->counts.steps >= stepper->limits.most_steps)
        return give_up(stepper, RUN_OUT_OF_STEPS);
    return true;
}

bool recover_from_error(Stepper *stepper) {
    stepper->is_stuck = false;
    return !stepper->is_done;
}

static void count_step(Run *run, const Step *step) {
    run->counts.steps++;
    run->counts.shifts += step->kind == STEP_SHIFT || step->kind == STEP_MATCH;
    run->counts.reductions += step->kind == STEP_REDUCE || step->kind == STEP_EXPAND ||
                              step->kind == STEP_CALL || step->kind == STEP_BACKTRACK;
    run->counts.backtracks += step->kind == STEP_BACKTRACK;
    if (step->depth > run->counts.peak_depth)
        run->counts.peak_depth = step->depth;
}

static void keep_step(Stepper *stepper, Step step) {
    size_t count = stepper->stack.count;
    step.slot_count = count < KEPT_SLOTS ? count : KEPT_SLOTS;
    if (count > 0)
        step.slots =
            arena_copy(&stepper->run->arena, &stepper->stack.items[count - step.slot_count],
                       step.slot_count * sizeof(Slot));
    LIST_PUSH(stepper->run->steps, step);
}

static void keep_default(Stepper *stepper, Step step) {
    if (!stepper->tree)
        stepper->run->defaults.count = 0;
    LIST_PUSH(stepper->run->defaults, step);
}

Step record(Stepper *stepper, Step step) {
    step.is_by_default = stepper->is_at_conflict;
    stepper->is_at_conflict = false;
    step.position = stepper->position;
    step.lookahead = lookahead(stepper);
    step.depth = stepper->unlisted + stepper->stack.count;
    step.node_count = (int)stepper->run->tree.nodes.count;
    if (is_recording(stepper))
        keep_step(stepper, step);
    if (step.is_by_default)
        keep_default(stepper, step);
    count_step(stepper->run, &step);
    return step;
}

/* An error that follows another with no token accepted between them is the same mistake. */
void record_error(Stepper *stepper, Step step) {
    stepper->is_stuck = true;
    stepper->is_at_conflict &= step.fault == FAULT_ENDLESS && !stepper->is_panicking;
    if (stepper->is_panicking)
        return;
    step.kind = STEP_ERROR;
    step = record(stepper, step);
    LIST_PUSH(stepper->run->errors, step);
    stepper->is_panicking = true;
    stepper->is_done = stepper->run->errors.count >= stepper->limits.most_errors;
}

void record_end(Stepper *stepper, Step step, int root) {
    bool accepts = stepper->run->errors.count == 0;
    step.kind = accepts ? STEP_ACCEPT : STEP_STOP;
    record(stepper, step);
    stepper->run->ending = accepts ? RUN_ACCEPTED : RUN_REJECTED;
    stepper->run->tree.root = root;
    stepper->is_done = true;
}

void advance(Stepper *stepper) {
    stepper->position++;
    stepper->is_panicking = false;
    read_token(stepper);
}

void skip_token(Stepper *stepper) {
    record(stepper, (Step){.kind = STEP_SKIP, .row = NO_ROW});
    stepper->position++;
    read_token(stepper);
}

void allow_rewinding(Stepper *stepper) {
    stepper->may_rewind = true;
    LIST_PUSH(stepper->seen, stepper->next);
}

void rewind_to(Stepper *stepper, size_t position) {
    stepper->position = position;
    read_token(stepper);
}

int new_node(Stepper *stepper, Symbol symbol) {
    return stepper->tree ? add_leaf(stepper->tree, symbol, NO_WORD) : NO_NODE;
}

int grow_children(Stepper *stepper, int node, int rule) {
    if (!stepper->tree)
        return NO_NODE;
    int first = (int)stepper->tree->nodes.count;
    expand_node(stepper->tree, node, rule);
    return first;
}

void match_token(Stepper *stepper, int node) {
    if (stepper->tree)
        stepper->tree->nodes.items[node].word = (int)stepper->position;
    advance(stepper);
}

void shift_token(Stepper *stepper, Slot slot) {
    slot.node = new_node(stepper, slot.symbol);
    LIST_PUSH(stepper->stack, slot);
    match_token(stepper, slot.node);
}

void reduce_slots(Stepper *stepper, int length, int rule, Slot slot) {
    slot.node = new_node(stepper, slot.symbol);
    if (stepper->tree) {
        stepper->tree->nodes.items[slot.node].rule = rule;
        for (int i = 0; i < length; i++)
            adopt_first(stepper->tree, slot.node, (top_slot(stepper) - i)->node);
    }
    stepper->stack.count -= (size_t)length;
    LIST_PUSH(stepper->stack, slot);
}
