/* The table-driven LL(1) parser. Its stack holds what the rest of the input must derive from. */
#include "parsers/common/machine.h"

static void push_start(Machine *machine) {
    Symbol start = machine->grammar->start;
    int node = add_leaf(machine->tree, start, NO_WORD);
    LIST_PUSH(machine->stack, (Slot){.symbol = start, .node = node});
}

static void expand(Machine *machine, Slot top, int rule) {
    record(machine, (Step){.kind = STEP_EXPAND,
                           .symbol = top.symbol,
                           .node = top.node,
                           .rule = rule,
                           .row = top.symbol});
    const Rule *used = &machine->grammar->rules[rule];
    int first = (int)machine->tree->nodes.count;
    expand_node(machine->tree, top.node, rule);
    machine->stack.count--;
    for (int i = used->length; i-- > 0;)
        LIST_PUSH(machine->stack, (Slot){.symbol = used->rhs[i], .node = first + i});
}

static void match(Machine *machine, Slot top) {
    record(machine,
           (Step){.kind = STEP_MATCH, .symbol = top.symbol, .node = top.node, .row = NO_ROW});
    machine->tree->nodes.items[top.node].word = (int)machine->position;
    machine->stack.count--;
    advance(machine);
}

/* A terminal is taken as missing. So is a nonterminal, once a word comes that may follow it; but
 * the last on the stack waits for the end, or nothing would be left to parse with. */
static bool is_given_up(const Machine *machine, Symbol top, Symbol next) {
    if (next == NO_SYMBOL || top == machine->grammar->end)
        return false;
    return next == machine->grammar->end || is_terminal(machine->grammar, top) ||
           (machine->stack.count > 2 && bits_has(follow_set(machine->plan->sets, top), next));
}

/* One step of panic mode. Input that is left over is parsed afresh, for the errors in it. */
static void recover(Machine *machine, Symbol top, Symbol next) {
    Symbol start = machine->grammar->start;
    if (is_given_up(machine, top, next)) {
        record(machine, (Step){.kind = STEP_POP, .symbol = top, .length = 1, .row = NO_ROW});
        machine->stack.count--;
    } else if (top == machine->grammar->end && next != NO_SYMBOL &&
               bits_has(first_set(machine->plan->sets, start), next)) {
        record(machine, (Step){.kind = STEP_RESUME, .symbol = start, .row = NO_ROW});
        push_start(machine);
    } else {
        skip_word(machine);
    }
}

static void fail(Machine *machine, Symbol top, Symbol next) {
    bool is_mismatch = is_terminal(machine->grammar, top);
    record_error(machine, (Step){.fault = is_mismatch ? FAULT_MISMATCH : FAULT_EMPTY_CELL,
                                 .symbol = top,
                                 .row = is_mismatch ? NO_ROW : top});
    if (!machine->is_done)
        recover(machine, top, next);
}

void run_predictive(Machine *machine) {
    const Grammar *grammar = machine->grammar;
    LIST_PUSH(machine->stack, (Slot){.symbol = grammar->end, .node = NO_NODE});
    push_start(machine);
    int root = top_slot(machine)->node;
    while (is_running(machine)) {
        Slot top = *top_slot(machine);
        Symbol next = lookahead(machine);
        int alternative = viable_alternative(machine, top.symbol, 0);
        if (alternative >= 0)
            expand(machine, top, grammar->symbols[top.symbol].rules[alternative]);
        else if (top.symbol != next)
            fail(machine, top.symbol, next);
        else if (next == grammar->end)
            record_end(machine, NO_ROW, root);
        else
            match(machine, top);
    }
}
