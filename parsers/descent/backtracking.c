/* Recursive descent for any grammar, with its calls on a stack of our own. The next token narrows a
 * call's rules down, by the LL(1) table. Where several are left, they are tried in order. For
 * S -> c A d, A -> a b | a, on cad:
 *
 *     calls   input     action
 *             c a d $   call S -> c A d, and match c
 *     S       a d $     call A -> a b, and match a
 *     S A     d $       fail, as b is due
 *     S       a d $     backtrack: try A -> a, match a, and return
 *     S       d $       match d, and return
 *
 * Backtracking is complete: it goes back even into a call that has returned. */
#include <stdlib.h>

#include "parsers/descent/descent.h"

/* How far the parse has got: `dot` symbols into the rule of a call. */
typedef struct {
    size_t call; /* call 0 is by the added rule S' -> S */
    int dot;
} Point;

/* It never changes, so a point that was saved still leads back through all its callers. */
typedef struct {
    int rule, node, children;
    Point caller;
    size_t depth;
} Call;

/* A call that has another rule to try. */
typedef struct {
    Point point;
    size_t position, call_count;
    int alternative; /* among the nonterminal's rules */
} ChoicePoint;

typedef struct {
    Stepper *stepper;
    Predictor predictor;
    Point point;
    LIST(Call) calls;
    LIST(ChoicePoint) choices;
    Step furthest; /* of the failures */
} Descent;

static void call(Descent *descent, Symbol nonterminal);
static void match(Descent *descent, Symbol terminal);
static void leave(Descent *descent);
static void finish(Descent *descent);

static const Call *running_call(const Descent *descent) {
    return &descent->calls.items[descent->point.call];
}

void descent_parse(Stepper *stepper, const Ll1Table *table) {
    const Grammar *grammar = stepper->grammar;
    stepper->run->stack_kind = STACK_OF_CALLS;
    if (descent_backtracks(table))
        allow_rewinding(stepper);
    Descent descent = {stepper, .predictor = {.table = table}};
    LIST_PUSH(descent.calls, (Call){.children = new_node(stepper, grammar->start)});
    while (is_running(stepper)) {
        const Rule *rule = &grammar->rules[running_call(&descent)->rule];
        int dot = descent.point.dot;
        if (dot < rule->length && is_terminal(grammar, rule->rhs[dot]))
            match(&descent, rule->rhs[dot]);
        else if (dot < rule->length)
            call(&descent, rule->rhs[dot]);
        else if (descent.point.call > 0)
            leave(&descent);
        else
            finish(&descent);
    }
    predictor_free(&descent.predictor);
    free(descent.calls.items);
    free(descent.choices.items);
}

static int next_node(const Descent *descent) {
    return nth_child(running_call(descent)->children, descent->point.dot);
}

/* Only a step that is kept needs its stack spelled out. */
static void list_calls(const Descent *descent) {
    Stepper *stepper = descent->stepper;
    size_t depth = running_call(descent)->depth;
    size_t count = !is_recording(stepper) ? 0 : depth < KEPT_SLOTS ? depth : KEPT_SLOTS;
    stepper->unlisted = depth - count;
    for (stepper->stack.count = 0; stepper->stack.count < count;)
        LIST_PUSH(stepper->stack, (Slot){0});
    for (Point point = descent->point; count-- > 0;) {
        const Call *call = &descent->calls.items[point.call];
        stepper->stack.items[count] = (Slot){stepper->grammar->rules[call->rule].lhs, call->node,
                                             .rule = call->rule, .dot = point.dot};
        point = call->caller;
    }
}

static Step note(const Descent *descent, Step step) {
    list_calls(descent);
    return record(descent->stepper, step);
}

/* A call that has returned makes room for the next, unless a choice point may go back into it. */
static void drop_finished_calls(Descent *descent) {
    size_t choices = descent->choices.count;
    size_t kept = choices > 0 ? descent->choices.items[choices - 1].call_count : 0;
    descent->calls.count = kept > descent->point.call ? kept : descent->point.call + 1;
}

static void enter(Descent *descent, Symbol nonterminal, int alternative, StepKind kind) {
    Stepper *stepper = descent->stepper;
    int rule = stepper->grammar->symbols[nonterminal].rules[alternative], node = next_node(descent);
    note(descent,
         (Step){kind, .symbol = nonterminal, .rule = rule, .node = node, .row = nonterminal});
    drop_finished_calls(descent);
    int other = stepper->may_rewind ? predict_alternative(&descent->predictor, nonterminal,
                                                          alternative + 1, lookahead(stepper))
                                    : -1;
    if (other >= 0)
        LIST_PUSH(descent->choices,
                  (ChoicePoint){descent->point, stepper->position, descent->calls.count, other});
    Call call = {rule, node, grow_children(stepper, node, rule), descent->point,
                 running_call(descent)->depth + 1};
    descent->point = (Point){descent->calls.count, 0};
    LIST_PUSH(descent->calls, call);
    stepper->own_bytes =
        descent->choices.count * sizeof(ChoicePoint) + descent->calls.count * sizeof(Call);
}

static void backtrack(Descent *descent) {
    ChoicePoint choice = descent->choices.items[--descent->choices.count];
    descent->point = choice.point;
    rewind_to(descent->stepper, choice.position);
    const Rule *rule = &descent->stepper->grammar->rules[running_call(descent)->rule];
    enter(descent, rule->rhs[choice.point.dot], choice.alternative, STEP_BACKTRACK);
}

static void fail(Descent *descent, Fault fault, Symbol symbol) {
    bool is_final = descent->choices.count == 0;
    Step failure = note(descent, (Step){is_final ? STEP_ERROR : STEP_FAIL, fault, symbol,
                                        .row = fault == FAULT_EMPTY_CELL ? symbol : NO_ROW});
    if (failure.position >= descent->furthest.position)
        descent->furthest = failure;
    if (!is_final) {
        backtrack(descent);
        return;
    }
    LIST_PUSH(descent->stepper->run->errors, descent->furthest);
    descent->stepper->is_done = true;
}

static void call(Descent *descent, Symbol nonterminal) {
    Stepper *stepper = descent->stepper;
    int alternative = predict_alternative(&descent->predictor, nonterminal, 0, lookahead(stepper));
    if (alternative < 0) {
        fail(descent, FAULT_EMPTY_CELL, nonterminal);
        return;
    }
    if (!stepper->may_rewind) {
        Prediction prediction = predict(&descent->predictor, nonterminal, lookahead(stepper));
        stepper->is_at_conflict = prediction.is_by_default;
        while (stepper->grammar->symbols[nonterminal].rules[alternative] != prediction.rule)
            alternative++;
    }
    enter(descent, nonterminal, alternative, STEP_CALL);
}

static void match(Descent *descent, Symbol terminal) {
    if (lookahead(descent->stepper) != terminal) {
        fail(descent, FAULT_MISMATCH, terminal);
        return;
    }
    note(descent,
         (Step){STEP_MATCH, .symbol = terminal, .node = next_node(descent), .row = NO_ROW});
    match_token(descent->stepper, next_node(descent));
    descent->point.dot++;
}

static void leave(Descent *descent) {
    const Call *done = running_call(descent);
    Symbol lhs = descent->stepper->grammar->rules[done->rule].lhs;
    note(descent, (Step){STEP_RETURN, .symbol = lhs, .rule = done->rule, .row = NO_ROW});
    descent->point = (Point){done->caller.call, done->caller.dot + 1};
}

static void finish(Descent *descent) {
    Stepper *stepper = descent->stepper;
    list_calls(descent);
    if (lookahead(stepper) == stepper->grammar->end)
        record_end(stepper, (Step){.row = NO_ROW}, FIRST_NODE);
    else
        fail(descent, FAULT_MISMATCH, stepper->grammar->end);
}
