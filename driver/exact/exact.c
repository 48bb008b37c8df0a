#include "driver/exact/exact.h"

#include <stdlib.h>

#include "driver/eval/branches.h"
#include "driver/exact/print.h"
#include "driver/exact/rational.h"
#include "parsers/base/memory.h"

/* All `count` items are initialised. They stay so when not in use, which keeps their memory. */
typedef LIST(mpq_t) Rationals;

struct Exact {
    Rationals variables; /* by the index of their bindings */
    mpq_t answer;
    Rationals stack;
    uint32_t *origins; /* as in Evaluator */
    size_t top, origin_capacity;
};

typedef struct {
    Exact *exact;
    Calculator *calculator;
    const Expression *expression;
    size_t arguments, bottom, depth; /* as in the frames of evaluate.c */
} Frame;

static bool run(const Frame *frame);

/* GMP would abort; these end with a message. */
static void *gmp_allocate(size_t size) {
    return reallocate(NULL, size, 1);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(block, size, 1);
}

Exact *exact_new(void) {
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
    Exact *exact = allocate(1, sizeof *exact);
    mpq_init(exact->answer);
    return exact;
}

static void rationals_free(Rationals *rationals) {
    for (size_t i = 0; i < rationals->count; i++)
        mpq_clear(rationals->items[i]);
    free(rationals->items);
}

void exact_free(Exact *exact) {
    rationals_free(&exact->variables);
    rationals_free(&exact->stack);
    mpq_clear(exact->answer);
    free(exact->origins);
    free(exact);
}

static void rationals_grow(Rationals *rationals, size_t count) {
    MAKE_ROOM(rationals->items, rationals->capacity, count);
    while (rationals->count < count)
        mpq_init(rationals->items[rationals->count++]);
}

static mpq_ptr push(Exact *exact, size_t token) {
    rationals_grow(&exact->stack, exact->top + 1);
    MAKE_ROOM(exact->origins, exact->origin_capacity, exact->top + 1);
    exact->origins[exact->top] = (uint32_t)token;
    return exact->stack.items[exact->top++];
}

static bool check(const Frame *frame, ExactStatus status, size_t token) {
    Error *error = &frame->calculator->error;
    const Tokens *tokens = frame->expression->tokens;
    if (status == EXACT_DIVISION_BY_ZERO)
        return set_error(error, ERROR_MATH, token, "division by zero");
    if (status == EXACT_TOO_LARGE)
        return set_error(error, ERROR_LIMIT, token,
                         "an exact number this large would pass the limit of %d million digits",
                         EXACT_DIGIT_LIMIT / 1000000);
    if (status == EXACT_NOT_RATIONAL)
        return set_error(
            error, ERROR_MATH, token, "'%s' has no rational value here, and --exact does not round",
            tokens->kinds[token] == TOKEN_NAME ? excerpt(token_name(tokens, token)).text
                                               : token_kind_spelling(tokens->kinds[token]));
    return true;
}

static bool push_leaf(const Frame *frame, size_t token) {
    Exact *exact = frame->exact;
    mpq_ptr value = push(exact, token);
    if (frame->expression->tokens->kinds[token] == TOKEN_NUMBER)
        return check(frame, rational_literal(value, frame->expression->tokens, token), token);

    const Scope *scope = &frame->calculator->evaluator.scope;
    Resolution resolved = resolve_value(scope, frame->expression, token, &frame->calculator->error);
    if (resolved.kind == RESOLVED_PARAMETER)
        mpq_set(value, exact->stack.items[frame->arguments + resolved.parameter]);
    else if (resolved.kind == RESOLVED_BINDING)
        mpq_set(value, exact->variables.items[resolved.binding - scope->bindings.items]);
    else if (resolved.kind == RESOLVED_ANSWER)
        mpq_set(value, exact->answer);
    else
        return resolved.kind == RESOLVED_BUILTIN && check(frame, EXACT_NOT_RATIONAL, token);
    return true;
}

static bool call_user_function(const Frame *caller, const Binding *binding, size_t token,
                               size_t first) {
    Exact *exact = caller->exact;
    Error *error = &caller->calculator->error;
    Frame frame = {exact, caller->calculator, &binding->function->body,
                   first, exact->top,         caller->depth + 1};
    if (!check_call_depth(caller->depth, token, error))
        return false;
    if (!run(&frame))
        return blame_call(error, binding, token);
    mpq_swap(exact->stack.items[first], exact->stack.items[frame.bottom]);
    return true;
}

static bool call(const Frame *frame, size_t token) {
    Exact *exact = frame->exact;
    size_t count = count_arguments(exact->origins, frame->bottom, exact->top, token);
    size_t first = exact->top - count;
    Resolution resolved = resolve_call(&frame->calculator->evaluator.scope, frame->expression,
                                       token, count, &frame->calculator->error);
    if (resolved.kind == RESOLVED_NOTHING)
        return false;
    bool called =
        resolved.kind == RESOLVED_BUILTIN
            ? check(frame, rational_call(resolved.builtin, exact->stack.items + first, count),
                    token)
            : call_user_function(frame, resolved.binding, token, first);
    exact->top = first;
    push(exact, token);
    return called;
}

static bool run_node(const Frame *frame, Node node) {
    Exact *exact = frame->exact;
    size_t token = node_token(node), top = exact->top;
    TokenKind kind = frame->expression->tokens->kinds[token];
    mpq_t *stack = exact->stack.items;
    switch (node_shape(node)) {
    case SHAPE_LEAF: return push_leaf(frame, token);
    case SHAPE_PREFIX: return check(frame, rational_prefix(kind, stack[top - 1]), token);
    case SHAPE_BINARY:
        exact->top--;
        return check(frame, rational_binary(kind, stack[top - 2], stack[top - 1]), token);
    case SHAPE_CHOICE:
        mpq_swap(stack[top - 3], stack[mpq_sgn(stack[top - 3]) != 0 ? top - 2 : top - 1]);
        exact->top -= 2;
        return true;
    default: return call(frame, token);
    }
}

static bool run(const Frame *frame) {
    Exact *exact = frame->exact;
    const Expression *expression = frame->expression;
    size_t guard = first_guard(expression);
    for (size_t at = 0; at < expression->count;) {
        size_t token = node_token(expression->nodes[at]);
        /* Any one operation may take seconds here. */
        if (!check_interruption(&frame->calculator->evaluator, token, &frame->calculator->error))
            return false;
        if (token > guard &&
            pass_guard(expression, &guard, &at, mpq_sgn(exact->stack.items[exact->top - 1]) != 0))
            mpq_set_ui(push(exact, token), 0, 1);
        else if (!run_node(frame, expression->nodes[at++]))
            return false;
    }
    return true;
}

static bool carry_out(Exact *exact, Calculator *calculator, const Statement *statement) {
    Scope *scope = &calculator->evaluator.scope;
    exact->top = 0;
    if (!run(&(Frame){exact, calculator, &statement->expression, 0, 0, 0}))
        return false;
    if (statement->kind == STATEMENT_VALUE) {
        mpq_swap(exact->answer, exact->stack.items[0]);
        scope->has_answer = true;
        return true;
    }
    Binding *variable = define_binding(&scope->bindings, token_name(&calculator->reader.tokens, 0));
    if (!variable)
        return set_memory_error(&calculator->error);
    size_t index = (size_t)(variable - scope->bindings.items);
    rationals_grow(&exact->variables, index + 1);
    mpq_swap(exact->variables.items[index], exact->stack.items[0]);
    return true;
}

Outcome exact_run(Exact *exact, Calculator *calculator) {
    Statement statement;
    /* Definitions, and statements that are refused for their form, involve no numbers. */
    if (!classify_statement(&calculator->reader, &statement, &calculator->error) ||
        statement.kind == STATEMENT_DEFINITION)
        return calculator_run(calculator);
    if (carry_out(exact, calculator, &statement))
        return statement.kind == STATEMENT_VALUE ? OUTCOME_VALUE : OUTCOME_DEFINED;
    locate_error(&calculator->reader, &calculator->error);
    return OUTCOME_ERROR;
}

char *exact_format_variable(const Exact *exact, size_t index, int precision) {
    return format_rational(exact->variables.items[index], precision);
}

char *exact_format_answer(const Exact *exact, int precision) {
    return format_rational(exact->answer, precision);
}
