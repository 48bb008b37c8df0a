/* The operator-precedence parser. It shifts while the top terminal yields to the next (< or =), and
 * otherwise reduces the leftmost prime phrase, which reaches back to the last <. */
#include <stdlib.h>

#include "parsers/precedence/handles.h"
#include "parsers/precedence/precedence.h"

typedef struct {
    Stepper *stepper;
    const PrecedenceTable *table;
    HandleChecker checker;
    Ints node_candidates; /* for each node of the tree */
} PrecedenceStepper;

/* The nearest terminal at or under a slot. No two nonterminals are ever adjacent. */
static const Slot *terminal_at(const Stepper *stepper, const Slot *slot) {
    return is_terminal(stepper->grammar, slot->symbol) ? slot : slot - 1;
}

static int next_relations(const PrecedenceStepper *parse) {
    const Stepper *stepper = parse->stepper;
    Symbol top = terminal_at(stepper, top_slot(stepper))->symbol, next = lookahead(stepper);
    return next == NO_SYMBOL ? 0 : precedence_relation(parse->table, top, next);
}

static bool is_at_end(const Stepper *stepper) {
    return terminal_at(stepper, top_slot(stepper)) == stepper->stack.items &&
           lookahead(stepper) == stepper->grammar->end;
}

static int prime_phrase_length(const Stepper *stepper) {
    const Slot *first = terminal_at(stepper, top_slot(stepper));
    while (first->relation == RELATION_EQUAL)
        first = terminal_at(stepper, first - 1);
    return (int)(top_slot(stepper) - terminal_at(stepper, first - 1));
}

static HandleMatch match_top(PrecedenceStepper *parse, int length) {
    HandleMatch match =
        match_phrase(&parse->checker, top_slot(parse->stepper) - length + 1, length);
    parse->stepper->own_bytes = handle_checker_bytes(&parse->checker);
    return match;
}

/* Goes on from an error, unrecorded, as the textbook algorithm does: by shapes alone. */
static bool plain_algorithm_accepts(PrecedenceStepper *parse) {
    Stepper *stepper = parse->stepper;
    while (!is_at_end(stepper)) {
        int relation = default_relation(next_relations(parse));
        if (relation == RELATION_GREATER) {
            int length = prime_phrase_length(stepper);
            if (match_top(parse, length).fault == FAULT_NO_SHAPE)
                return false;
            stepper->stack.count -= (size_t)length - 1;
            *top_slot(stepper) = (Slot){stepper->grammar->start, .candidates = NO_CANDIDATES};
        } else if (relation) {
            LIST_PUSH(stepper->stack, (Slot){lookahead(stepper), .relation = relation});
            stepper->position++;
        } else {
            return false;
        }
    }
    return stepper->stack.count == 2;
}

static void fail(PrecedenceStepper *parse, Step step) {
    record_error(parse->stepper, step);
    parse->stepper->run->plain_accepts =
        step.fault == FAULT_WRONG_PHRASE && plain_algorithm_accepts(parse);
}

static void shift(PrecedenceStepper *parse, Symbol top, int relation) {
    Stepper *stepper = parse->stepper;
    Symbol next = lookahead(stepper);
    record(stepper, (Step){.kind = STEP_SHIFT, .symbol = next, .row = top});
    shift_word(stepper, (Slot){next, .relation = relation});
    LIST_PUSH(parse->node_candidates, NO_CANDIDATES);
}

static void reduce(PrecedenceStepper *parse, Symbol top) {
    Stepper *stepper = parse->stepper;
    int length = prime_phrase_length(stepper);
    HandleMatch match = match_top(parse, length);
    Step step = {.kind = STEP_REDUCE,
                 .fault = match.fault,
                 .symbol = match.fault ? match.wanted : stepper->grammar->rules[match.rule].lhs,
                 .rule = match.rule,
                 .length = length,
                 .candidates = match.candidates,
                 .row = top};
    if (match.fault) {
        fail(parse, step);
        return;
    }
    record(stepper, step);
    reduce_slots(stepper, length, match.rule, (Slot){step.symbol, .candidates = match.candidates});
    LIST_PUSH(parse->node_candidates, match.candidates);
}

/* Where several rules fitted a phrase, its place in the finished tree tells which it was. Parents
 * come after their children, so each node is told what it must stand for before it is reached. */
static void settle_rules(PrecedenceStepper *parse) {
    ParseTree *tree = parse->stepper->tree;
    ParseNode *nodes = tree->nodes.items;
    nodes[tree->root].symbol = tree->grammar->start;
    for (size_t i = parse->node_candidates.count; i-- > 0;) {
        int candidates = parse->node_candidates.items[i];
        if (candidates == NO_CANDIDATES)
            continue;
        nodes[i].rule = rule_standing_for(&parse->checker, candidates, nodes[i].symbol);
        const Rule *rule = &tree->grammar->rules[nodes[i].rule];
        nodes[i].symbol = rule->lhs;
        for (int child = nodes[i].child, at = 0; child != NO_NODE; child = nodes[child].sibling)
            nodes[child].symbol = rule->rhs[at++];
    }
}

static void finish(PrecedenceStepper *parse) {
    Stepper *stepper = parse->stepper;
    Symbol start = stepper->grammar->start, end = stepper->grammar->end;
    if (stepper->stack.count == 1) {
        fail(parse, (Step){.fault = FAULT_NO_SHAPE, .row = NO_ROW});
    } else if (!stands_for(&parse->checker, top_slot(stepper)->candidates, start)) {
        fail(parse, (Step){.fault = FAULT_WRONG_PHRASE, .symbol = start, .length = 1, .row = end});
    } else {
        record_end(stepper, end, top_slot(stepper)->node);
        settle_rules(parse);
    }
}

static void note_relations(Run *run, const PrecedenceTable *table) {
    for (size_t i = 0; i < run->steps.count; i++) {
        Step *step = &run->steps.items[i];
        if (step->row != NO_ROW && step->lookahead != NO_SYMBOL)
            step->relation =
                default_relation(precedence_relation(table, step->row, step->lookahead));
    }
}

void precedence_step(Stepper *stepper, const PrecedenceTable *table) {
    stepper->run->stack_kind = STACK_OF_RELATIONS;
    PrecedenceStepper parse = {.stepper = stepper,
                               .table = table,
                               .checker =
                                   handle_checker_new(table->grammar, &stepper->run->rule_lists)};
    stepper->limits.most_errors = 1;
    LIST_PUSH(stepper->stack, (Slot){stepper->grammar->end, NO_NODE, .relation = 0});
    while (is_running(stepper)) {
        Symbol top = terminal_at(stepper, top_slot(stepper))->symbol;
        int relations = next_relations(&parse), relation = default_relation(relations);
        stepper->is_at_conflict = relation != relations;
        if (is_at_end(stepper))
            finish(&parse);
        else if (relation == RELATION_GREATER)
            reduce(&parse, top);
        else if (relation)
            shift(&parse, top, relation);
        else
            fail(&parse, (Step){.fault = FAULT_EMPTY_CELL, .row = top});
    }
    note_relations(stepper->run, table);
    handle_checker_free(&parse.checker);
    free(parse.node_candidates.items);
}
