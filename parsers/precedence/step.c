/* The operator-precedence parser. It shifts while the top terminal yields to the next (< or =), and
 * otherwise reduces the leftmost prime phrase, which reaches back to the last <. */
#include <stdlib.h>

#include "parsers/common/machine.h"
#include "parsers/precedence/handles.h"

typedef struct {
    Machine *machine;
    Meanings meanings;
    Ints node_meanings; /* for each node of the tree */
} Parse;

/* The nearest terminal at or under a slot. No two nonterminals are ever adjacent. */
static const Slot *terminal_at(const Machine *machine, const Slot *slot) {
    return is_terminal(machine->grammar, slot->symbol) ? slot : slot - 1;
}

static int next_relation(const Machine *machine) {
    Symbol top = terminal_at(machine, top_slot(machine))->symbol, next = lookahead(machine);
    return next == NO_SYMBOL ? 0 : operator_relation(machine->plan->operators, top, next);
}

static bool is_at_end(const Machine *machine) {
    return terminal_at(machine, top_slot(machine)) == machine->stack.items &&
           lookahead(machine) == machine->grammar->end;
}

static int prime_phrase_length(const Machine *machine) {
    const Slot *first = terminal_at(machine, top_slot(machine));
    while (first->relation == RELATION_EQUAL)
        first = terminal_at(machine, first - 1);
    return (int)(top_slot(machine) - terminal_at(machine, first - 1));
}

static Match match_top(Parse *parse, int length) {
    Match match = match_phrase(&parse->meanings, top_slot(parse->machine) - length + 1, length);
    parse->machine->own_bytes = meanings_bytes(&parse->meanings);
    return match;
}

/* Goes on from an error, unrecorded, as the textbook algorithm does: by shapes alone. */
static bool plain_algorithm_accepts(Parse *parse) {
    Machine *machine = parse->machine;
    while (!is_at_end(machine)) {
        int relation = next_relation(machine);
        if (relation == RELATION_GREATER) {
            int length = prime_phrase_length(machine);
            if (match_top(parse, length).fault == FAULT_NO_SHAPE)
                return false;
            machine->stack.count -= (size_t)length - 1;
            *top_slot(machine) = (Slot){machine->grammar->start, .meaning = NO_MEANING};
        } else if (relation) {
            LIST_PUSH(machine->stack, (Slot){lookahead(machine), .relation = relation});
            machine->position++;
        } else {
            return false;
        }
    }
    return machine->stack.count == 2;
}

static void fail(Parse *parse, Step step) {
    record_error(parse->machine, step);
    parse->machine->run->plain_accepts =
        step.fault == FAULT_WRONG_PHRASE && plain_algorithm_accepts(parse);
}

static void shift(Parse *parse, Symbol top, int relation) {
    Machine *machine = parse->machine;
    Symbol next = lookahead(machine);
    record(machine, (Step){.kind = STEP_SHIFT, .symbol = next, .row = top});
    int leaf = add_leaf(machine->tree, next, (int)machine->position);
    LIST_PUSH(machine->stack, (Slot){next, leaf, .relation = relation});
    LIST_PUSH(parse->node_meanings, NO_MEANING);
    advance(machine);
}

static void reduce(Parse *parse, Symbol top) {
    Machine *machine = parse->machine;
    int length = prime_phrase_length(machine);
    Match match = match_top(parse, length);
    Step step = {.kind = STEP_REDUCE,
                 .fault = match.fault,
                 .symbol = match.fault ? match.wanted : machine->grammar->rules[match.rule].lhs,
                 .rule = match.rule,
                 .length = length,
                 .meaning = match.meaning,
                 .row = top};
    if (match.fault) {
        fail(parse, step);
        return;
    }
    record(machine, step);
    reduce_slots(machine, length, match.rule, (Slot){step.symbol, .meaning = match.meaning});
    LIST_PUSH(parse->node_meanings, match.meaning);
}

/* Where several rules fitted a phrase, its place in the finished tree tells which it was. Parents
 * come after their children, so each node is told what it must stand for before it is reached. */
static void settle_rules(Parse *parse) {
    ParseTree *tree = parse->machine->tree;
    ParseNode *nodes = tree->nodes.items;
    nodes[tree->root].symbol = tree->grammar->start;
    for (size_t i = parse->node_meanings.count; i-- > 0;) {
        int meaning = parse->node_meanings.items[i];
        if (meaning == NO_MEANING)
            continue;
        nodes[i].rule = rule_standing_for(&parse->meanings, meaning, nodes[i].symbol);
        const Rule *rule = &tree->grammar->rules[nodes[i].rule];
        nodes[i].symbol = rule->lhs;
        for (int child = nodes[i].child, at = 0; child != NO_NODE; child = nodes[child].sibling)
            nodes[child].symbol = rule->rhs[at++];
    }
}

static void finish(Parse *parse) {
    Machine *machine = parse->machine;
    Symbol start = machine->grammar->start, end = machine->grammar->end;
    if (machine->stack.count == 1) {
        fail(parse, (Step){.fault = FAULT_NO_SHAPE, .row = NO_ROW});
    } else if (!stands_for(&parse->meanings, top_slot(machine)->meaning, start)) {
        fail(parse, (Step){.fault = FAULT_WRONG_PHRASE, .symbol = start, .length = 1, .row = end});
    } else {
        record_end(machine, end, top_slot(machine)->node);
        settle_rules(parse);
    }
}

void run_precedence(Machine *machine) {
    Parse parse = {.machine = machine, .meanings = meanings_new(machine->run)};
    machine->limits.most_errors = 1;
    LIST_PUSH(machine->stack, (Slot){machine->grammar->end, NO_NODE, .relation = 0});
    while (is_running(machine)) {
        Symbol top = terminal_at(machine, top_slot(machine))->symbol;
        int relation = next_relation(machine);
        if (is_at_end(machine))
            finish(&parse);
        else if (relation == RELATION_GREATER)
            reduce(&parse, top);
        else if (relation)
            shift(&parse, top, relation);
        else
            fail(&parse, (Step){.fault = FAULT_EMPTY_CELL, .row = top});
    }
    meanings_free(&parse.meanings);
    free(parse.node_meanings.items);
}
