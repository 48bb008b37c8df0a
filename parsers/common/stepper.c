#include "parsers/common/stepper.h"

Stepper stepper_start(Run *run, const Fit *fit, const Sentence *sentence, RunLimits limits) {
    *run = (Run){.fit = fit,
                 .grammar = fit->grammar,
                 .sentence = sentence,
                 .ending = RUN_REJECTED,
                 .tree = {.grammar = fit->grammar}};
    return (Stepper){.run = run, .grammar = fit->grammar, .tree = &run->tree, .limits = limits};
}

Symbol lookahead(const Stepper *stepper) {
    const Sentence *sentence = stepper->run->sentence;
    return stepper->position < sentence->count
               ? fit_terminal(stepper->run->fit, sentence->items[stepper->position])
               : stepper->grammar->end;
}

static size_t bytes_held(const Stepper *stepper) {
    const Run *run = stepper->run;
    return run->tree.nodes.count * sizeof(ParseNode) + stepper->stack.count * sizeof(Slot) +
           (run->steps.count + run->defaults.count) * sizeof(Step) + run->arena.used +
           stepper->own_bytes;
}

static bool give_up(Stepper *stepper, Ending ending) {
    stepper->run->ending = ending;
    stepper->is_done = true;
    return false;
}

bool is_running(Stepper *stepper) {
    if (stepper->is_done)
        return false;
    if (bytes_held(stepper) > stepper->limits.most_bytes)
        return give_up(stepper, RUN_OUT_OF_MEMORY);
    if (stepper->run->counts.backtracks > 0 &&
        stepper->run->counts.steps >= stepper->limits.most_steps)
        return give_up(stepper, RUN_OUT_OF_STEPS);
    return true;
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

Step record(Stepper *stepper, Step step) {
    step.is_by_default = stepper->is_at_conflict;
    stepper->is_at_conflict = false;
    step.position = stepper->position;
    step.lookahead = lookahead(stepper);
    step.depth = stepper->unlisted + stepper->stack.count;
    step.node_count = (int)stepper->tree->nodes.count;
    if (is_recording(stepper))
        keep_step(stepper, step);
    if (step.is_by_default)
        LIST_PUSH(stepper->run->defaults, step);
    count_step(stepper->run, &step);
    return step;
}

/* An error that follows another with no word accepted between them is the same mistake. */
void record_error(Stepper *stepper, Step step) {
    stepper->is_at_conflict &= step.fault == FAULT_ENDLESS && !stepper->is_panicking;
    if (stepper->is_panicking)
        return;
    step.kind = STEP_ERROR;
    step = record(stepper, step);
    LIST_PUSH(stepper->run->errors, step);
    stepper->is_panicking = true;
    stepper->is_done = stepper->run->errors.count >= stepper->limits.most_errors;
}

void record_end(Stepper *stepper, int row, int root) {
    bool accepts = stepper->run->errors.count == 0;
    record(stepper, (Step){.kind = accepts ? STEP_ACCEPT : STEP_STOP, .row = row});
    stepper->run->ending = accepts ? RUN_ACCEPTED : RUN_REJECTED;
    stepper->tree->root = root;
    stepper->is_done = true;
}

void advance(Stepper *stepper) {
    stepper->position++;
    stepper->is_panicking = false;
}

void skip_word(Stepper *stepper) {
    record(stepper, (Step){.kind = STEP_SKIP, .row = NO_ROW});
    stepper->position++;
}

void shift_word(Stepper *stepper, Slot slot) {
    slot.node = add_leaf(stepper->tree, slot.symbol, (int)stepper->position);
    LIST_PUSH(stepper->stack, slot);
    advance(stepper);
}

void reduce_slots(Stepper *stepper, int length, int rule, Slot slot) {
    slot.node = add_leaf(stepper->tree, slot.symbol, NO_WORD);
    stepper->tree->nodes.items[slot.node].rule = rule;
    for (; length > 0; length--, stepper->stack.count--)
        adopt_first(stepper->tree, slot.node, top_slot(stepper)->node);
    LIST_PUSH(stepper->stack, slot);
}
