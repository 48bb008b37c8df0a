#include "driver/exact/evaluate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/eval/branches.h"
#include "driver/eval/math_error.h"
#include "driver/eval/shortest.h"
#include "lexer/base/memory.h"

typedef struct {
    ExactRun *run;
    const Expression *expression;
    size_t arguments, bottom, depth; /* as in the frames of eval/evaluate.c */
} Frame;

static bool run_frame(const Frame *frame);

void store_init(Store *store) {
    *store = (Store){0};
    value_init(&store->answer.value);
}

void store_free(Store *store) {
    for (size_t i = 0; i < store->variables.count; i++)
        value_clear(&store->variables.items[i].value);
    for (size_t i = 0; i < store->stack.count; i++)
        value_clear(&store->stack.items[i]);
    value_clear(&store->answer.value);
    free(store->variables.items);
    free(store->stack.items);
    free(store->origins);
}

TrueValue *true_variable(Store *store, size_t index) {
    MAKE_ROOM(store->variables.items, store->variables.capacity, index + 1);
    while (store->variables.count <= index)
        value_init(&store->variables.items[store->variables.count++].value);
    return &store->variables.items[index];
}

/* A new variable's binding will come after all the others. */
static TrueValue *place_of_variable(Store *store, const Bindings *bindings, Span name) {
    const Binding *binding = find_binding(bindings, name);
    return true_variable(store, binding ? (size_t)(binding - bindings->items) : bindings->count);
}

void store_result(Store *store, const Calculator *calculator, StatementKind kind, Value *value,
                  Provenance provenance) {
    TrueValue *place = kind == STATEMENT_VALUE
                           ? &store->answer
                           : place_of_variable(store, &calculator->evaluator.scope.bindings,
                                               token_name(&calculator->reader.tokens, 0));
    if (value)
        value_swap(&place->value, value);
    place->provenance = provenance;
}

static Value *push(Store *store, size_t token) {
    MAKE_ROOM(store->stack.items, store->stack.capacity, store->top + 1);
    MAKE_ROOM(store->origins, store->origin_capacity, store->top + 1);
    if (store->top == store->stack.count)
        value_init(&store->stack.items[store->stack.count++]);
    store->origins[store->top] = (uint32_t)token;
    return &store->stack.items[store->top++];
}

bool refuse_status(ExactStatus status, const Tokens *tokens, size_t token, Error *error) {
    TokenKind kind = tokens->kinds[token];
    Excerpt name = kind == TOKEN_NAME ? excerpt(token_name(tokens, token)) : (Excerpt){""};
    const char *what = kind == TOKEN_NAME ? name.text : token_kind_spelling(kind);
    switch (status) {
    case EXACT_DIVISION_BY_ZERO: return set_error(error, ERROR_MATH, token, "division by zero");
    case EXACT_UNDEFINED:
        return set_error(error, ERROR_MATH, token, "'%s' has no real value here", what);
    case EXACT_NOT_RATIONAL:
        return set_error(error, ERROR_MATH, token,
                         "'%s' has no rational value here; --digits N or --decimals N says how "
                         "much of it to print",
                         what);
    case EXACT_NEEDS_RATIONAL:
        return set_error(error, ERROR_MATH, token,
                         "'%s' needs a number here that is known to be rational", what);
    case EXACT_UNSETTLED:
        return set_error(error, ERROR_LIMIT, token,
                         "cannot settle '%s' within the limit of " SPARE_DIGITS_IN_WORDS
                         ": a number here is too close to 0, a tie or a pole, or is too large",
                         what);
    case EXACT_INTERRUPTED: return set_error(error, ERROR_INTERRUPTED, token, "interrupted");
    default:
        return set_error(error, ERROR_LIMIT, token,
                         "an exact number this large would pass the limit of %d million digits",
                         EXACT_DIGIT_LIMIT / 1000000);
    }
}

static bool check(const Frame *frame, ExactStatus status, size_t token) {
    ExactRun *run = frame->run;
    run->status = status;
    if (status == EXACT_OK || run->is_audit) /* whose errors nobody reads */
        return status == EXACT_OK;
    return refuse_status(status, frame->expression->tokens, token, &run->error);
}

static ExactStatus note_source(ExactRun *run, Provenance source) {
    if (source > run->provenance)
        run->provenance = source;
    return source == FROM_FRACTIONS && run->refuses_fractions ? EXACT_NOT_RATIONAL : EXACT_OK;
}

/* After x = 4.1 * 15, only the double 61.49999999999999 is left. A fraction as simple as 123/2 is
 * that near to one number in a thousand by chance. */
static bool guess_fraction(ExactRun *run, Value *value, double held) {
    mpq_t guess;
    mpq_init(guess);
    if (isnormal(held))
        rational_near(guess, fabs(held));
    bool is_simple = isnormal(held) && fabs(mpq_get_d(guess) / fabs(held) - 1) < 2e-14 &&
                     mpz_get_d(mpq_numref(guess)) * mpz_get_d(mpq_denref(guess)) < 1e11;
    if (held < 0)
        mpq_neg(guess, guess);
    if (is_simple) {
        run->guessed_name |= !mpq_equal(guess, value->rational);
        mpq_swap(guess, value->rational);
    }
    mpq_clear(guess);
    return is_simple;
}

/* A name that got its value in doubles stands for the decimal that it prints as. An audit trusts
 * that only if it shows no sign of rounding. */
static ExactStatus read_double(ExactRun *run, Value *value, double held, bool is_computed) {
    if (!isfinite(held))
        return EXACT_UNDEFINED;
    rational_from_double(value_reset(value), held);
    if (value_is_whole(value) && fabs(held) < WHOLE_NUMBER_LIMIT)
        return EXACT_OK;
    ExactStatus status = note_source(run, FROM_FRACTIONS);
    if (run->guesses_names && is_computed && guess_fraction(run, value, held))
        return status;
    return run->is_audit && !is_short_decimal(held) ? EXACT_NOT_RATIONAL : status;
}

/* `known` is NULL if the name has only its double. */
static ExactStatus read_name(ExactRun *run, Value *value, const TrueValue *known, double held,
                             bool is_computed) {
    if (!known)
        return read_double(run, value, held, is_computed);
    if (known->provenance == FROM_FAILURE)
        return EXACT_UNDEFINED;
    if (known->value.real && !run->effort.allows_reals)
        return EXACT_NOT_RATIONAL;
    value_copy(value, &known->value);
    return note_source(run, known->provenance);
}

static ExactStatus read_resolved(const Frame *frame, Value *value, Resolution resolved) {
    ExactRun *run = frame->run;
    const Store *store = run->store;
    const Scope *scope = &run->calculator->evaluator.scope;
    switch (resolved.kind) {
    case RESOLVED_PARAMETER:
        value_copy(value, &store->stack.items[frame->arguments + resolved.parameter]);
        return EXACT_OK;
    case RESOLVED_BINDING:
        return read_name(run, value,
                         resolved.binding->has_true_value
                             ? &store->variables.items[resolved.binding - scope->bindings.items]
                             : NULL,
                         resolved.binding->value, resolved.binding->is_computed);
    case RESOLVED_ANSWER:
        return read_name(run, value, scope->has_true_answer ? &store->answer : NULL, scope->answer,
                         scope->answer_is_computed);
    default: {
        ExactStatus status = note_source(run, FROM_FRACTIONS);
        return status ? status : value_constant(resolved.builtin, value, &run->effort);
    }
    }
}

static ExactStatus read_literal(ExactRun *run, Value *value, const Tokens *tokens, size_t token) {
    ExactStatus status = rational_literal(value_reset(value), tokens, token);
    if (status != EXACT_OK || !value_is_whole(value))
        return status ? status : note_source(run, FROM_FRACTIONS);
    Span text = token_text(tokens, token);
    return memchr(text.start, '.', text.length) ? note_source(run, FROM_MEASUREMENTS) : EXACT_OK;
}

static bool push_leaf(const Frame *frame, size_t token) {
    ExactRun *run = frame->run;
    const Tokens *tokens = frame->expression->tokens;
    Value *value = push(run->store, token);
    if (tokens->kinds[token] == TOKEN_NUMBER)
        return check(frame, read_literal(run, value, tokens, token), token);
    Resolution resolved =
        resolve_value(&run->calculator->evaluator.scope, frame->expression, token, &run->error);
    return resolved.kind != RESOLVED_NOTHING &&
           check(frame, read_resolved(frame, value, resolved), token);
}

static bool call_user_function(const Frame *caller, const Binding *binding, size_t token,
                               size_t first) {
    ExactRun *run = caller->run;
    Store *store = run->store;
    Frame frame = {run, &binding->function->body, first, store->top, caller->depth + 1};
    if (!check_call_depth(caller->depth, token, &run->error))
        return false;
    if (++run->calls == run->call_limit)
        return set_error(&run->error, ERROR_LIMIT, token, "too many calls");
    if (!run_frame(&frame))
        return blame_call(&run->error, binding, token);
    value_swap(&store->stack.items[first], &store->stack.items[frame.bottom]);
    return true;
}

static bool call_built_in(const Frame *frame, const Builtin *builtin, size_t token, size_t first) {
    ExactRun *run = frame->run;
    Store *store = run->store;
    ExactStatus status =
        value_call(builtin, store->stack.items + first, store->top - first, &run->effort);
    return check(frame, status, token) ||
           (status == EXACT_UNDEFINED && explain_requirement(builtin, &run->error));
}

static bool call(const Frame *frame, size_t token) {
    ExactRun *run = frame->run;
    Store *store = run->store;
    size_t count = count_arguments(store->origins, frame->bottom, store->top, token);
    size_t first = store->top - count;
    Resolution resolved = resolve_call(&run->calculator->evaluator.scope, frame->expression, token,
                                       count, &run->error);
    if (resolved.kind == RESOLVED_NOTHING)
        return false;
    bool called = resolved.kind == RESOLVED_BUILTIN
                      ? call_built_in(frame, resolved.builtin, token, first)
                      : call_user_function(frame, resolved.binding, token, first);
    store->top = first;
    push(store, token);
    return called;
}

static bool run_node(const Frame *frame, Node node) {
    Store *store = frame->run->store;
    const Effort *effort = &frame->run->effort;
    size_t token = node_token(node), top = store->top;
    TokenKind kind = frame->expression->tokens->kinds[token];
    Value *stack = store->stack.items;
    switch (node_shape(node)) {
    case SHAPE_LEAF: return push_leaf(frame, token);
    case SHAPE_PREFIX: return check(frame, value_prefix(kind, &stack[top - 1], effort), token);
    case SHAPE_BINARY:
        store->top--;
        return check(frame, value_binary(kind, &stack[top - 2], &stack[top - 1], effort), token);
    case SHAPE_CHOICE:
        store->top -= 2;
        return check(frame, value_choose(&stack[top - 3], effort), token);
    default: return call(frame, token);
    }
}

/* Each operation keeps within EXACT_DIGIT_LIMIT by itself, but an audit allows itself less. */
static bool inspect_top(const Frame *frame, size_t token) {
    ExactRun *run = frame->run;
    const Value *top = &run->store->stack.items[run->store->top - 1];
    if (!run->is_audit)
        return true;
    run->met_fraction |= !value_is_whole(top);
    return top->real || rational_digits(top->rational) <= (size_t)run->effort.digit_limit ||
           check(frame, EXACT_TOO_LARGE, token);
}

/* As pass_guard(), but the condition may be too close to zero to tell. */
static bool pass_exact_guard(const Frame *frame, size_t *guard, size_t *at) {
    ExactRun *run = frame->run;
    Store *store = run->store;
    size_t token = node_token(frame->expression->nodes[*at]);
    int sign = 0;
    if (guard_tests_value(frame->expression, *guard) &&
        !check(frame, value_sign(&store->stack.items[store->top - 1], &sign, &run->effort), *guard))
        return false;
    if (pass_guard(&run->calculator->evaluator.scope, frame->expression, guard, at, sign != 0))
        mpq_set_ui(value_reset(push(store, token)), 0, 1);
    return true;
}

static bool run_frame(const Frame *frame) {
    const Evaluator *evaluator = &frame->run->calculator->evaluator;
    const Expression *expression = frame->expression;
    size_t guard = first_guard(&evaluator->scope, expression);
    for (size_t at = 0; at < expression->count;) {
        size_t token = node_token(expression->nodes[at]);
        /* Any one operation may take seconds here. */
        if (!check_interruption(evaluator, token, &frame->run->error))
            return false;
        if (token > guard ? !pass_exact_guard(frame, &guard, &at)
                          : !run_node(frame, expression->nodes[at++]) || !inspect_top(frame, token))
            return false;
    }
    return true;
}

Value *evaluate_exactly(ExactRun *run, const Expression *expression) {
    Expression own = *expression;
    run->store->top = 0;
    run->effort.interrupted = run->calculator->evaluator.interrupted;
    bool is_done = prepare_branches(&run->calculator->evaluator, &own, &run->error) &&
                   run_frame(&(Frame){run, &own, 0, 0, 0});
    return is_done ? &run->store->stack.items[0] : NULL;
}
