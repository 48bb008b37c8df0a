/* Recursive descent, without recursing: the calls under way are the ancestors of a node in the
 * tree. The next word narrows a call's rules down, and where several are left they are tried in
 * order. Backtracking is complete: it goes back even into a call that has returned. */
#include <stdlib.h>

#include "parsers/descent/descent.h"

typedef struct {
    int call;     /* the node of the running call, or NO_NODE outside the start symbol */
    int next;     /* its child to be read next, or NO_NODE when it is about to return */
    size_t depth; /* the number of calls under way */
} Point;

/* A call that has another rule to try. */
typedef struct {
    Point point;
    size_t position;
    int alternative; /* among the nonterminal's rules */
} ChoicePoint;

typedef struct {
    Stepper *stepper;
    Predictor predictor;
    Point point;
    LIST(ChoicePoint) choices;
    Step furthest; /* of the failures */
} Descent;

static ParseNode *node_at(const Descent *descent, int node) {
    return &descent->stepper->tree->nodes.items[node];
}

/* Only a step that is kept needs its stack spelled out. */
static void list_calls(const Descent *descent) {
    Stepper *stepper = descent->stepper;
    Point point = descent->point;
    size_t count = !is_recording(stepper) ? 0 : point.depth < KEPT_SLOTS ? point.depth : KEPT_SLOTS;
    stepper->unlisted = point.depth - count;
    for (stepper->stack.count = 0; stepper->stack.count < count;)
        LIST_PUSH(stepper->stack, (Slot){0});
    while (count-- > 0) {
        const ParseNode *call = node_at(descent, point.call);
        int length = stepper->grammar->rules[call->rule].length;
        stepper->stack.items[count] =
            (Slot){call->symbol, point.call, .rule = call->rule,
                   .dot = point.next == NO_NODE ? length : point.next - call->child};
        point = (Point){.call = call->parent, .next = point.call};
    }
}

static Step note(const Descent *descent, Step step) {
    list_calls(descent);
    return record(descent->stepper, step);
}

static void enter(Descent *descent, int alternative, Step step) {
    Stepper *stepper = descent->stepper;
    int node = step.node = descent->point.next;
    step.symbol = step.row = node_at(descent, node)->symbol;
    step.rule = stepper->grammar->symbols[step.symbol].rules[alternative];
    note(descent, step);
    int other =
        predict_alternative(&descent->predictor, step.symbol, alternative + 1, lookahead(stepper));
    if (other >= 0)
        LIST_PUSH(descent->choices, (ChoicePoint){descent->point, stepper->position, other});
    stepper->own_bytes = descent->choices.count * sizeof(ChoicePoint);
    expand_node(stepper->tree, node, step.rule);
    descent->point = (Point){node, node_at(descent, node)->child, descent->point.depth + 1};
}

static void fail(Descent *descent, Fault fault, Symbol symbol) {
    Stepper *stepper = descent->stepper;
    bool is_final = descent->choices.count == 0;
    Step failure = note(descent, (Step){.kind = is_final ? STEP_ERROR : STEP_FAIL,
                                        .fault = fault,
                                        .symbol = symbol,
                                        .row = fault == FAULT_EMPTY_CELL ? symbol : NO_ROW});
    if (failure.position >= descent->furthest.position)
        descent->furthest = failure;
    if (is_final) {
        LIST_PUSH(stepper->run->errors, descent->furthest);
        stepper->is_done = true;
        return;
    }
    ChoicePoint choice = descent->choices.items[--descent->choices.count];
    descent->point = choice.point;
    stepper->position = choice.position;
    enter(descent, choice.alternative, (Step){.kind = STEP_BACKTRACK});
}

static void match(Descent *descent, ParseNode *leaf) {
    if (lookahead(descent->stepper) != leaf->symbol) {
        fail(descent, FAULT_MISMATCH, leaf->symbol);
        return;
    }
    note(descent, (Step){.kind = STEP_MATCH,
                         .symbol = leaf->symbol,
                         .node = descent->point.next,
                         .row = NO_ROW});
    leaf->word = (int)descent->stepper->position;
    advance(descent->stepper);
    descent->point.next = leaf->sibling;
}

static void call(Descent *descent, Symbol nonterminal) {
    int alternative =
        predict_alternative(&descent->predictor, nonterminal, 0, lookahead(descent->stepper));
    if (alternative < 0)
        fail(descent, FAULT_EMPTY_CELL, nonterminal);
    else
        enter(descent, alternative, (Step){.kind = STEP_CALL});
}

static void leave(Descent *descent) {
    const ParseNode *done = node_at(descent, descent->point.call);
    note(descent,
         (Step){.kind = STEP_RETURN, .symbol = done->symbol, .rule = done->rule, .row = NO_ROW});
    descent->point = (Point){done->parent, done->sibling, descent->point.depth - 1};
}

static void finish(Descent *descent, int root) {
    Stepper *stepper = descent->stepper;
    list_calls(descent);
    if (lookahead(stepper) == stepper->grammar->end)
        record_end(stepper, NO_ROW, root);
    else
        fail(descent, FAULT_MISMATCH, stepper->grammar->end);
}

void descent_step(Stepper *stepper, const Ll1Table *table) {
    stepper->run->stack_kind = STACK_OF_CALLS;
    int root = add_leaf(stepper->tree, stepper->grammar->start, NO_WORD);
    Descent descent = {
        .stepper = stepper, .predictor = {.table = table}, .point = {NO_NODE, root, 0}};
    while (is_running(stepper)) {
        int next = descent.point.next;
        if (next == NO_NODE && descent.point.call == NO_NODE)
            finish(&descent, root);
        else if (next == NO_NODE)
            leave(&descent);
        else if (is_terminal(stepper->grammar, node_at(&descent, next)->symbol))
            match(&descent, node_at(&descent, next));
        else
            call(&descent, node_at(&descent, next)->symbol);
    }
    predictor_free(&descent.predictor);
    free(descent.choices.items);
}
