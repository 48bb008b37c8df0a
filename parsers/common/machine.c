#include "parsers/common/machine.h"

enum { FEW_RULES = 64 };

Symbol lookahead(const Machine *machine) {
    const Sentence *sentence = machine->run->sentence;
    return machine->position < sentence->count
               ? plan_terminal(machine->plan, sentence->items[machine->position])
               : machine->grammar->end;
}

static int search_alternatives(const Ll1Table *table, const SymbolInfo *info, int from,
                               Symbol next) {
    for (; next != NO_SYMBOL && from < info->rule_count; from++)
        if (bits_has(matrix_row(table->first_plus, info->rules[from]), next))
            return from;
    return -1;
}

int viable_alternative(Machine *machine, Symbol nonterminal, int from) {
    const SymbolInfo *info = &machine->grammar->symbols[nonterminal];
    Symbol next = lookahead(machine);
    if (info->rule_count <= FEW_RULES)
        return search_alternatives(machine->plan->ll1, info, from, next);
    int question[] = {nonterminal, from, next};
    size_t number = (size_t)intern(&machine->questions, question, sizeof question);
    if (number == machine->answers.count)
        LIST_PUSH(machine->answers, search_alternatives(machine->plan->ll1, info, from, next));
    return machine->answers.items[number];
}

static size_t bytes_held(const Machine *machine) {
    const Run *run = machine->run;
    return run->tree.nodes.count * sizeof(ParseNode) + machine->stack.count * sizeof(Slot) +
           run->steps.count * sizeof(Step) + run->arena.used + machine->own_bytes;
}

static bool give_up(Machine *machine, Ending ending) {
    machine->run->ending = ending;
    machine->is_done = true;
    return false;
}

bool is_running(Machine *machine) {
    if (machine->is_done)
        return false;
    if (bytes_held(machine) > machine->limits.most_bytes)
        return give_up(machine, RUN_OUT_OF_MEMORY);
    if (machine->run->backtracks > 0 && machine->run->step_count >= machine->limits.most_steps)
        return give_up(machine, RUN_OUT_OF_STEPS);
    return true;
}

static void count_step(Run *run, const Step *step) {
    run->step_count++;
    run->shifts += step->kind == STEP_SHIFT || step->kind == STEP_MATCH;
    run->reductions += step->kind == STEP_REDUCE || step->kind == STEP_EXPAND ||
                       step->kind == STEP_CALL || step->kind == STEP_BACKTRACK;
    run->backtracks += step->kind == STEP_BACKTRACK;
    if (step->depth > run->peak_depth)
        run->peak_depth = step->depth;
}

static void keep_step(Machine *machine, Step step) {
    size_t count = machine->stack.count;
    step.slot_count = count < KEPT_SLOTS ? count : KEPT_SLOTS;
    if (count > 0)
        step.slots =
            arena_copy(&machine->run->arena, &machine->stack.items[count - step.slot_count],
                       step.slot_count * sizeof(Slot));
    LIST_PUSH(machine->run->steps, step);
}

Step record(Machine *machine, Step step) {
    step.position = machine->position;
    step.lookahead = lookahead(machine);
    step.depth = machine->unlisted + machine->stack.count;
    step.node_count = (int)machine->tree->nodes.count;
    if (is_recording(machine))
        keep_step(machine, step);
    count_step(machine->run, &step);
    return step;
}

/* An error that follows another with no word accepted between them is the same mistake. */
void record_error(Machine *machine, Step step) {
    if (machine->is_panicking)
        return;
    step.kind = STEP_ERROR;
    step = record(machine, step);
    LIST_PUSH(machine->run->errors, step);
    machine->is_panicking = true;
    machine->is_done = machine->run->errors.count >= machine->limits.most_errors;
}

void record_end(Machine *machine, int row, int root) {
    bool accepts = machine->run->errors.count == 0;
    record(machine, (Step){.kind = accepts ? STEP_ACCEPT : STEP_STOP, .row = row});
    machine->run->ending = accepts ? RUN_ACCEPTED : RUN_REJECTED;
    machine->tree->root = root;
    machine->is_done = true;
}

void advance(Machine *machine) {
    machine->position++;
    machine->is_panicking = false;
}

void skip_word(Machine *machine) {
    record(machine, (Step){.kind = STEP_SKIP, .row = NO_ROW});
    machine->position++;
}

void reduce_slots(Machine *machine, int length, int rule, Slot slot) {
    slot.node = add_leaf(machine->tree, slot.symbol, NO_WORD);
    machine->tree->nodes.items[slot.node].rule = rule;
    for (; length > 0; length--, machine->stack.count--)
        adopt_first(machine->tree, slot.node, top_slot(machine)->node);
    LIST_PUSH(machine->stack, slot);
}
