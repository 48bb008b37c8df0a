/* The evaluator. Every parser turns a statement into postfix, where each operator follows its
 * operands. So one pass with a stack of numbers gives the value. For 2 * (3 + max(x, 4)), x = 5:
 *
 *     node    2    3      x        4          max      +      *
 *     stack   2    2 3    2 3 5    2 3 5 4    2 3 5    2 8    16
 *
 * A number or a name pushes its value. An operator or a call replaces its operands with its result.
 * A function that the user defined is evaluated by the same loop, higher up the same stack. A
 * result that is infinite or NaN is an error, and one that may be badly rounded is noted: see
 * doubts.h. */
#include "driver/eval/evaluate.h"

#include <stdlib.h>

#include "driver/eval/arithmetic.h"
#include "driver/eval/branches.h"
#include "driver/eval/doubts.h"
#include "driver/eval/if_calls.h"
#include "driver/eval/math_error.h"

/* Values under the bottom of the stack, so that the top two can always be read. */
enum { FLOOR = 2 };

/* One expression under evaluation: the statement's own, or the body of a function it called. */
typedef struct {
    Evaluator *evaluator;
    const Expression *expression;
    Error *error;
    size_t arguments; /* where on the stack its function's arguments are */
    size_t bottom;    /* where its own values start, and where it leaves its result */
    size_t depth;
} Frame;

static bool reserve_stack(Evaluator *evaluator, size_t size);
static double *push(Evaluator *evaluator, size_t origin, size_t *top);
static bool push_leaf(const Frame *frame, size_t token, size_t *top);
static bool apply_operator(const Frame *frame, size_t token, double operands[2]);
static bool call(const Frame *frame, size_t token, size_t first, size_t top);
static size_t run_plain_nodes(const Frame *frame, size_t at, size_t guard, size_t *top);

static void note_edge(Evaluator *evaluator, bool is_near) {
    evaluator->met_edge |= is_near;
    evaluator->may_be_rounded |= is_near;
}

/* ---- The loop ---- */

/* Replaces a node's operands, on top of the stack, with its value. */
static bool run_node(const Frame *frame, Node node, size_t *top) {
    Evaluator *evaluator = frame->evaluator;
    double *end = &evaluator->values[*top];
    size_t token = node_token(node);
    switch (node_shape(node)) {
    case SHAPE_LEAF: return push_leaf(frame, token, top);
    case SHAPE_BINARY: --*top; return apply_operator(frame, token, end - 2);
    case SHAPE_PREFIX:
        if (frame->expression->tokens->kinds[token] == TOKEN_NOT)
            note_edge(evaluator, is_near_edge(end[-1], 0));
        end[-1] = apply_prefix(frame->expression->tokens->kinds[token], end[-1]);
        return true;
    case SHAPE_CHOICE:
        note_edge(evaluator, is_near_edge(end[-3], 0));
        end[-3] = end[-3] != 0 ? end[-2] : end[-1];
        *top -= 2;
        return true;
    default: {
        size_t first = *top - count_arguments(evaluator->origins, frame->bottom, *top, token);
        bool called = call(frame, token, first, *top);
        *top = first;
        push(evaluator, token, top);
        return called;
    }
    }
}

/* Takes each node in turn. Two things may be passed over on a first reading: run_plain_nodes() is
 * only a shortcut for run_node(), and a guard is how `c ? a : b`, && and || skip an operand. */
static bool run(const Frame *frame) {
    Evaluator *evaluator = frame->evaluator;
    const Expression *expression = frame->expression;
    /* Operands are parted by at least one token, so at most half the tokens wait at once. */
    if (!reserve_stack(evaluator, frame->bottom + expression->tokens->count / 2 + 2))
        return set_memory_error(frame->error);

    size_t top = frame->bottom;
    size_t guard = first_guard(&evaluator->scope, expression);
    for (size_t at = 0; (at = run_plain_nodes(frame, at, guard, &top)) < expression->count;) {
        size_t token = node_token(expression->nodes[at]);
        if (token > guard &&
            pass_guard(&evaluator->scope, expression, &guard, &at, evaluator->values[top - 1] != 0))
            *push(evaluator, token, &top) = 0;
        else if (!run_node(frame, expression->nodes[at++], &top))
            return false;
    }
    return true;
}

/* ---- Numbers, names, operators and calls ---- */

static bool reserve_stack(Evaluator *evaluator, size_t size) {
    if (!RESERVE(evaluator->values, evaluator->value_capacity, size) ||
        !RESERVE(evaluator->origins, evaluator->origin_capacity, size))
        return false;
    evaluator->values[0] = evaluator->values[1] = 1; /* the FLOOR */
    return true;
}

/* Every literal and every result comes by here, or by the same test in run_plain_nodes(). */
static bool admit(const Frame *frame, double value) {
    frame->evaluator->may_be_rounded |= is_too_large(value);
    return isfinite(value) || frame->evaluator->ieee;
}

/* The true value of a name may be one that no double comes near. */
static bool note_true_value(const Frame *frame, size_t token, double value) {
    frame->evaluator->may_be_rounded = true;
    return admit(frame, value) ||
           set_error(frame->error, ERROR_MATH, token, "'%s' is too large for a double",
                     excerpt(token_name(frame->expression->tokens, token)).text);
}

static bool value_of_name(const Frame *frame, size_t token, double *value) {
    Evaluator *evaluator = frame->evaluator;
    Resolution resolved = resolve_value(&evaluator->scope, frame->expression, token, frame->error);
    switch (resolved.kind) {
    case RESOLVED_BINDING:
        *value = resolved.binding->value;
        return !resolved.binding->has_true_value || note_true_value(frame, token, *value);
    case RESOLVED_PARAMETER:
        *value = evaluator->values[frame->arguments + resolved.parameter];
        return true;
    case RESOLVED_BUILTIN: *value = resolved.builtin->constant; return true;
    case RESOLVED_ANSWER:
        *value = evaluator->scope.answer;
        evaluator->read_answer = true;
        return !evaluator->scope.has_true_answer || note_true_value(frame, token, *value);
    default: return false;
    }
}

static double *push(Evaluator *evaluator, size_t origin, size_t *top) {
    evaluator->origins[*top] = (uint32_t)origin;
    return &evaluator->values[(*top)++];
}

static bool push_leaf(const Frame *frame, size_t token, size_t *top) {
    const Tokens *tokens = frame->expression->tokens;
    double *value = push(frame->evaluator, token, top);
    if (tokens->kinds[token] == TOKEN_NAME)
        return value_of_name(frame, token, value);
    *value = tokens->values[token].number;
    return admit(frame, *value) || refuse_literal(tokens, token, frame->error);
}

static bool apply_operator(const Frame *frame, size_t token, double operands[2]) {
    TokenKind kind = frame->expression->tokens->kinds[token];
    double result = apply_binary(kind, operands[0], operands[1]);
    if (!admit(frame, result))
        return refuse_operation(kind, operands, result, token, frame->error);
    note_edge(frame->evaluator, operator_is_near_edge(kind, operands[0], operands[1]));
    frame->evaluator->may_be_rounded |= kind == TOKEN_POW && underflows(operands[0], result);
    operands[0] = result;
    return true;
}

static bool call_user_function(const Frame *caller, const Binding *binding, size_t token,
                               size_t first, size_t top) {
    Evaluator *evaluator = caller->evaluator;
    Frame frame = {evaluator, &binding->function->body, caller->error, first,
                   top,       caller->depth + 1};
    if (!check_call_depth(caller->depth, token, frame.error) ||
        !check_interruption(evaluator, token, frame.error))
        return false;
    evaluator->calls++;
    if (!run(&frame))
        return blame_call(frame.error, binding, token);
    evaluator->values[first] = evaluator->values[top];
    return true;
}

/* Replaces the arguments, from `first` up to `top`, with the result. */
static bool call(const Frame *frame, size_t token, size_t first, size_t top) {
    Evaluator *evaluator = frame->evaluator;
    size_t count = top - first;
    Resolution resolved =
        resolve_call(&evaluator->scope, frame->expression, token, count, frame->error);
    if (resolved.kind == RESOLVED_NOTHING)
        return false;
    if (resolved.kind == RESOLVED_BINDING && resolved.binding->kind == BINDING_FUNCTION)
        return call_user_function(frame, resolved.binding, token, first, top);

    double *arguments = &evaluator->values[first];
    const Builtin *builtin = resolved.kind == RESOLVED_BUILTIN ? resolved.builtin : NULL;
    double result =
        builtin ? call_builtin(builtin, arguments, count)
                : resolved.binding->host->call(resolved.binding->host->data, arguments, count);
    if (!admit(frame, result)) {
        refuse_call(token_name(frame->expression->tokens, token), arguments, count, result, token,
                    frame->error);
        return builtin && isnan(result) && explain_requirement(builtin, frame->error);
    }
    evaluator->may_be_rounded |= call_has_doubtful_size(builtin, arguments, count, result);
    note_edge(evaluator, builtin && builtin->edges && call_is_near_edge(builtin, arguments, count));
    arguments[0] = result;
    return true;
}

/* ---- The shortcut ---- */

/* The value of a node that is one of the user's variables, and needs no audit; else NaN. */
static double plain_variable(const Frame *frame, Node node) {
    const Expression *expression = frame->expression;
    size_t token = node_token(node);
    if (node_shape(node) != SHAPE_LEAF ||
        (expression->parameter_of && expression->parameter_of[token]))
        return NAN;
    const Binding *binding =
        find_binding(&frame->evaluator->scope.bindings, token_name(expression->tokens, token));
    return binding && binding->kind == BINDING_VARIABLE && !binding->has_true_value ? binding->value
                                                                                    : NAN;
}

/* A shortcut for run_node(), which it leaves everything to but numbers, variables and + - * / with
 * results that admit() need not see, before the guard. The kind of the next node is unpredictable,
 * and a mispredicted jump costs more than arithmetic, so this computes what every kind would give
 * and keeps one.
 *
 * With 6 and 3 on top of the stack, `results` is {0, unused, -3, 9, 3, 18, 2}. For a `*` node,
 * plain[TOKEN_MUL] is {5, -1}: the stack shrinks by one, and its top becomes results[5], 18. */
static size_t run_plain_nodes(const Frame *frame, size_t at, size_t guard, size_t *top) {
    static const struct {
        int8_t result, growth;
    } plain[TOKEN_KIND_COUNT] = {
        [TOKEN_NUMBER] = {1, 1}, [TOKEN_NEG] = {2, 0},  [TOKEN_ADD] = {3, -1},
        [TOKEN_SUB] = {4, -1},   [TOKEN_MUL] = {5, -1}, [TOKEN_DIV] = {6, -1},
        [TOKEN_NAME] = {1, 1},
    };
    const Expression expression = *frame->expression;
    const Tokens tokens = *expression.tokens;
    double *end = frame->evaluator->values + *top;
    uint32_t *origin = frame->evaluator->origins + *top;
    double limit = frame->evaluator->may_be_rounded ? INFINITY : WHOLE_NUMBER_LIMIT;
    for (double b = end[-1]; at < expression.count; at++) {
        size_t token = node_token(expression.nodes[at]);
        TokenKind kind = tokens.kinds[token];
        if (plain[kind].result == 0 || token > guard)
            break;
        double leaf = kind == TOKEN_NAME ? plain_variable(frame, expression.nodes[at])
                                         : tokens.values[token].number;
        double a = end[-2];
        double results[] = {0, leaf, -b, a + b, a - b, a * b, a / b};
        b = results[plain[kind].result];
        if (!(fabs(b) < limit))
            break;
        *origin = (uint32_t)token;
        origin += plain[kind].growth;
        end += plain[kind].growth;
        end[-1] = b;
    }
    *top = (size_t)(end - frame->evaluator->values);
    return at;
}

/* ---- A whole expression ---- */

bool prepare_branches(Evaluator *evaluator, Expression *expression, Error *error) {
    if (!has_if_call(expression->tokens))
        return true;
    if (!RESERVE(evaluator->if_links, evaluator->link_capacity, expression->tokens->count))
        return set_memory_error(error);
    expression->if_links = link_if_calls(expression->tokens, evaluator->if_links);
    return true;
}

bool evaluate(Evaluator *evaluator, const Expression *expression, double *result, Error *error) {
    Expression own = *expression;
    evaluator->may_be_rounded = evaluator->met_edge = evaluator->read_answer = false;
    evaluator->calls = 0;
    if (!prepare_branches(evaluator, &own, error) ||
        !run(&(Frame){.evaluator = evaluator, .expression = &own, .error = error, .bottom = FLOOR}))
        return false;
    *result = evaluator->values[FLOOR];
    if (fabs(*result) >= BLURRING_LIMIT)
        evaluator->may_be_rounded |= may_have_lost_fraction(own.tokens, *result);
    return true;
}

void evaluator_free(Evaluator *evaluator) {
    bindings_free(&evaluator->scope.bindings);
    free(evaluator->values);
    free(evaluator->origins);
    free(evaluator->if_links);
}

bool check_interruption(const Evaluator *evaluator, size_t token, Error *error) {
    return !evaluator->interrupted || !*evaluator->interrupted ||
           set_error(error, ERROR_INTERRUPTED, token, "interrupted");
}
