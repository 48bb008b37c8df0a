/* The table-driven LL(1) parser. Its stack holds what the rest of the input must derive from. */
#include "parsers/ll1/ll1.h"

static void push_start(Stepper *stepper) {
    Symbol start = stepper->grammar->start;
    int node = add_leaf(stepper->tree, start, NO_WORD);
    LIST_PUSH(stepper->stack, (Slot){.symbol = start, .node = node});
}

static void expand(Stepper *stepper, Slot top, int rule) {
    record(stepper, (Step){.kind = STEP_EXPAND,
                           .symbol = top.symbol,
                           .node = top.node,
                           .rule = rule,
                           .row = top.symbol});
    const Rule *used = &stepper->grammar->rules[rule];
    int first = (int)stepper->tree->nodes.count;
    expand_node(stepper->tree, top.node, rule);
    stepper->stack.count--;
    for (int i = used->length; i-- > 0;)
        LIST_PUSH(stepper->stack, (Slot){.symbol = used->rhs[i], .node = first + i});
}

static void match(Stepper *stepper, Slot top) {
    record(stepper,
           (Step){.kind = STEP_MATCH, .symbol = top.symbol, .node = top.node, .row = NO_ROW});
    stepper->tree->nodes.items[top.node].word = (int)stepper->position;
    stepper->stack.count--;
    advance(stepper);
}

/* A terminal is taken as missing. So is a nonterminal, once a word comes that may follow it; but
 * the last on the stack waits for the end, or nothing would be left to parse with. */
static bool is_given_up(const Stepper *stepper, const Sets *sets, Symbol top, Symbol next) {
    if (next == NO_SYMBOL || top == stepper->grammar->end)
        return false;
    return next == stepper->grammar->end || is_terminal(stepper->grammar, top) ||
           (stepper->stack.count > 2 && bits_has(follow_set(sets, top), next));
}

/* A rule taken by default may lead past the word that it was picked for, and after some pops back
 * to the same choice. So that word is skipped, which keeps recovery from going round for ever. */
static bool has_misled(const Stepper *stepper, Symbol next) {
    const Run *run = stepper->run;
    return next != stepper->grammar->end && run->defaults.count > 0 &&
           run->defaults.items[run->defaults.count - 1].position == stepper->position;
}

/* One step of panic mode. Input that is left over is parsed afresh, for the errors in it. */
static void recover(Stepper *stepper, const Sets *sets, Symbol top, Symbol next) {
    Symbol start = stepper->grammar->start;
    if (is_given_up(stepper, sets, top, next)) {
        record(stepper, (Step){.kind = STEP_POP, .symbol = top, .length = 1, .row = NO_ROW});
        stepper->stack.count--;
    } else if (top == stepper->grammar->end && next != NO_SYMBOL &&
               bits_has(first_set(sets, start), next)) {
        record(stepper, (Step){.kind = STEP_RESUME, .symbol = start, .row = NO_ROW});
        push_start(stepper);
    } else {
        skip_word(stepper);
    }
}

static void fail(Stepper *stepper, const Sets *sets, Symbol top, Symbol next) {
    bool is_mismatch = is_terminal(stepper->grammar, top);
    record_error(stepper, (Step){.fault = is_mismatch ? FAULT_MISMATCH : FAULT_EMPTY_CELL,
                                 .symbol = top,
                                 .row = is_mismatch ? NO_ROW : top});
    if (stepper->is_done)
        return;
    if (has_misled(stepper, next))
        skip_word(stepper);
    else
        recover(stepper, sets, top, next);
}

/* The rule for a nonterminal, given the first of its alternatives that is in the cell. */
static int choose_rule(Stepper *stepper, Predictor *predictor, Symbol top, int first) {
    Symbol next = lookahead(stepper);
    stepper->is_at_conflict = predictor->table->conflict_count > 0 &&
                              predict_alternative(predictor, top, first + 1, next) >= 0;
    return stepper->is_at_conflict ? ll1_default_rule(predictor->table, top, next)
                                   : stepper->grammar->symbols[top].rules[first];
}

void ll1_step(Stepper *stepper, const Ll1Table *table) {
    Predictor predictor = {.table = table};
    stepper->run->stack_kind = STACK_OF_PREDICTIONS;
    const Grammar *grammar = stepper->grammar;
    LIST_PUSH(stepper->stack, (Slot){.symbol = grammar->end, .node = NO_NODE});
    push_start(stepper);
    int root = top_slot(stepper)->node;
    while (is_running(stepper)) {
        Slot top = *top_slot(stepper);
        Symbol next = lookahead(stepper);
        int alternative = predict_alternative(&predictor, top.symbol, 0, next);
        if (alternative >= 0)
            expand(stepper, top, choose_rule(stepper, &predictor, top.symbol, alternative));
        else if (top.symbol != next)
            fail(stepper, table->sets, top.symbol, next);
        else if (next == grammar->end)
            record_end(stepper, NO_ROW, root);
        else
            match(stepper, top);
    }
    predictor_free(&predictor);
}
