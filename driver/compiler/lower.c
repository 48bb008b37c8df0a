#include "driver/compiler/lower.h"

#include <stdlib.h>

#include "driver/compiler/forms.h"
#include "driver/eval/branches.h"
#include "driver/eval/evaluate.h"
#include "driver/eval/if_calls.h"

/* With no more tokens than this, a call cannot have enough arguments to strain the registers. */
enum { SHORT_EXPRESSION = 256 };

/* One expression being lowered: the statement's own, or the body of a function it calls. */
typedef struct Frame {
    Lowering *lowering;
    const Expression *expression;
    Error *error;
    const struct Frame *caller;
    size_t arguments; /* where on the stack its function's arguments are */
    size_t bottom;    /* where its own operands start, and where it leaves its result */
    size_t depth;
    size_t top;
} Frame;

static bool lower_frame(Frame *frame);

void lowering_free(Lowering *lowering) {
    tac_free(&lowering->tac);
    environment_free(&lowering->environment);
    free(lowering->checks.outside.items);
    free(lowering->stack.items);
    free(lowering->origins.items);
    free(lowering->parentheses.items);
}

/* The checks to build beside the formula's own operations, or NULL. */
static inline Checks *checks_of(const Frame *frame) {
    return frame->lowering->checks.level ? &frame->lowering->checks : NULL;
}

static inline bool push_leaf(Frame *frame, size_t token) {
    Lowering *lowering = frame->lowering;
    const Expression *expression = frame->expression;
    Operand *stack = lowering->stack.items, *pushed = &stack[frame->top];
    lowering->origins.items[frame->top++] = (uint32_t)token;
    if (expression->tokens->kinds[token] == TOKEN_NUMBER) {
        *pushed = build_constant(&lowering->tac, expression->tokens->values[token].number);
        if (checks_of(frame))
            check_literal(checks_of(frame), *pushed);
    } else if (expression->parameter_of && expression->parameter_of[token]) {
        *pushed = stack[frame->arguments + expression->parameter_of[token] - 1];
    } else {
        return operand_of_name(&lowering->environment, &lowering->tac, expression, token, pushed,
                               frame->error);
    }
    return true;
}

/* Ends the branch that runs if the truth of `condition` is `wanted`. */
static void end_branch(const Frame *frame, Operand condition, bool wanted) {
    close_branch(&frame->lowering->tac, condition);
    if (checks_of(frame))
        check_after_branch(checks_of(frame), condition, wanted);
}

static bool is_being_lowered(const Frame *frame, const Expression *body) {
    while (frame->expression != body && frame->caller)
        frame = frame->caller;
    return frame->expression == body;
}

static bool check_inlining(const Frame *caller, const Binding *binding, size_t token) {
    const Expression *body = &binding->function->body;
    if (is_being_lowered(caller, body)) {
        set_error(caller->error, ERROR_LIMIT, token,
                  "'%s' is recursive, so it can be evaluated but not compiled",
                  excerpt(binding->name).text);
        caller->error->names_function = true;
        return false;
    }
    caller->lowering->inlined += body->tokens->count;
    if (caller->lowering->inlined > INLINING_LIMIT)
        return set_error(caller->error, ERROR_LIMIT, token,
                         "the functions called expand to more than the limit of %d tokens",
                         INLINING_LIMIT);
    return check_call_depth(caller->depth, token, caller->error);
}

static bool inline_call(const Frame *caller, const Binding *binding, size_t token, size_t first) {
    Frame frame = {.lowering = caller->lowering,
                   .expression = &binding->function->body,
                   .error = caller->error,
                   .caller = caller,
                   .arguments = first,
                   .bottom = caller->top,
                   .depth = caller->depth + 1};
    if (!check_inlining(caller, binding, token))
        return false;
    for (size_t i = first; checks_of(caller) && i < caller->top; i++)
        check_value(checks_of(caller), caller->lowering->stack.items[i]);
    if (!lower_frame(&frame))
        return blame_call(frame.error, binding, token);
    Operand *stack = caller->lowering->stack.items;
    stack[first] = stack[frame.bottom];
    return true;
}

/* Leaves the result in place of the first argument. */
static bool call(const Frame *frame, size_t token, size_t first) {
    Lowering *lowering = frame->lowering;
    Operand *arguments = &lowering->stack.items[first];
    size_t count = frame->top - first;
    Resolution resolved =
        function_of_name(&lowering->environment, frame->expression, token, count, frame->error);
    const Builtin *builtin = resolved.kind == RESOLVED_BUILTIN ? resolved.builtin : NULL;
    if (resolved.kind == RESOLVED_NOTHING ||
        (!builtin && !note_use(&lowering->environment, resolved.binding, frame->error)))
        return false;
    if (!builtin && resolved.binding->kind == BINDING_FUNCTION)
        return inline_call(frame, resolved.binding, token, first);
    if (builtin && builtin->form == FORM_LIST && count > HOST_ARGUMENT_LIMIT)
        return set_error(frame->error, ERROR_LIMIT, token,
                         "compiled, '%s' takes no more arguments than the limit of %d",
                         builtin->name, HOST_ARGUMENT_LIMIT);
    if (builtin && builtin->form == FORM_IF)
        end_branch(frame, arguments[0], false);
    Operand result =
        builtin ? build_form(&lowering->tac, builtin, arguments, count)
                : build_host_call(&lowering->tac, resolved.binding->host, arguments, count);
    if (builtin && builtin->form == FORM_AVERAGE)
        result = build_average(&lowering->tac, result, frame->expression->tokens, token);
    if (checks_of(frame) && builtin && builtin->form == FORM_IF) /* one argument was skipped */
        check_call(checks_of(frame), builtin, (Operand[]){arguments[0], result}, 2, result);
    else if (checks_of(frame))
        check_call(checks_of(frame), builtin, arguments, count, result);
    *arguments = result;
    return true;
}

static inline Operand lower_binary(const Frame *frame, TokenKind kind, Operand a, Operand b) {
    Checks *checks = checks_of(frame);
    if (is_guard(kind) && checks)
        check_condition(checks, b);
    if (is_guard(kind))
        end_branch(frame, a, branch_runs_if(kind));
    Operand result = build_operation(&frame->lowering->tac, operator_opcode(kind), a, b, ZERO);
    if (checks && !is_guard(kind))
        check_operator(checks, kind, a, b, result);
    return result;
}

static bool lower_call(Frame *frame, size_t token) {
    Lowering *lowering = frame->lowering;
    size_t first =
        frame->top - count_arguments(lowering->origins.items, frame->bottom, frame->top, token);
    bool called = call(frame, token, first);
    lowering->origins.items[first] = (uint32_t)token;
    frame->top = first + 1;
    return called;
}

static bool lower_node(Frame *frame, Node node) {
    Tac *tac = &frame->lowering->tac;
    Operand *end = &frame->lowering->stack.items[frame->top];
    size_t token = node_token(node);
    TokenKind kind = frame->expression->tokens->kinds[token];
    switch (node_shape(node)) {
    case SHAPE_LEAF: return push_leaf(frame, token);
    case SHAPE_PREFIX:
        if (kind == TOKEN_NOT && checks_of(frame))
            check_condition(checks_of(frame), end[-1]);
        end[-1] = build_operation(tac, operator_opcode(kind), end[-1], ZERO, ZERO);
        return true;
    case SHAPE_BINARY:
        end[-2] = lower_binary(frame, kind, end[-2], end[-1]);
        frame->top--;
        return true;
    case SHAPE_CHOICE:
        end_branch(frame, end[-3], false);
        end[-3] = build_operation(tac, OP_SELECT, end[-3], end[-2], end[-1]);
        frame->top -= 2;
        return true;
    default: return lower_call(frame, token);
    }
}

/* The built-in function that a token names, if its commas matter: `if`, or one with any number of
 * arguments. Not inlined, which keeps its Error off the stack of every nested call. */
__attribute__((noinline)) static const Builtin *builtin_with_commas(const Frame *frame,
                                                                    size_t token) {
    const Tokens *tokens = frame->expression->tokens;
    const Builtin *builtin =
        tokens->kinds[token] == TOKEN_NAME ? find_builtin(token_name(tokens, token)) : NULL;
    if (!builtin || builtin->form == FORM_LIST ||
        (builtin->most != ANY_NUMBER && builtin->form != FORM_IF))
        return NULL;
    Error ignored;
    Resolution resolved =
        function_of_name(&frame->lowering->environment, frame->expression, token, 3, &ignored);
    return resolved.kind == RESOLVED_BUILTIN ? builtin : NULL;
}

static bool open_parenthesis(const Frame *frame, size_t token) {
    Lowering *lowering = frame->lowering;
    if (!LIST_RESERVE(lowering->parentheses, 1))
        return set_memory_error(frame->error);
    lowering->parentheses.items[lowering->parentheses.count++] =
        (OpenParenthesis){token > 0 ? builtin_with_commas(frame, token - 1) : NULL, frame->top};
    return true;
}

/* A colon also ends the first choice, whose value lies on top of the condition. */
static void start_branch(const Frame *frame, TokenKind guard) {
    Tac *tac = &frame->lowering->tac;
    Operand condition = frame->lowering->stack.items[frame->top - (guard == TOKEN_COLON ? 2 : 1)];
    if (guard == TOKEN_COLON)
        end_branch(frame, condition, true);
    if (checks_of(frame))
        check_before_branch(checks_of(frame), condition);
    open_branch(tac, condition, branch_runs_if(guard));
}

/* The commas of if(c, a, b) are guards. Those of min(a, b, c, ...) fold it as it goes, so that a
 * million arguments do not each hold a register; but an audit goes by all the arguments at once. */
static void pass_comma(Frame *frame) {
    Lowering *lowering = frame->lowering;
    OpenParenthesis open = lowering->parentheses.items[lowering->parentheses.count - 1];
    Operand *arguments = &lowering->stack.items[open.first];
    size_t count = frame->top - open.first;
    if (!open.builtin || count > 2)
        return;
    if (open.builtin->form == FORM_IF) {
        start_branch(frame, count == 1 ? TOKEN_QUESTION : TOKEN_COLON);
    } else if (count == 2 && lowering->checks.level != CHECK_ERRORS_AND_AUDIT) {
        Operand result = build_form(&lowering->tac, open.builtin, arguments, 2);
        if (checks_of(frame))
            check_call(checks_of(frame), open.builtin, arguments, 2, result);
        *arguments = result;
        frame->top--;
    }
}

/* Called when the first node beyond a token is reached. The operands before that token are then
 * complete, and on top of the stack: see branches.h. */
static bool pass_token(Frame *frame, size_t token) {
    TokenKind kind = frame->expression->tokens->kinds[token];
    if (is_guard(kind))
        start_branch(frame, kind);
    switch (kind) {
    case TOKEN_LPAR: return open_parenthesis(frame, token);
    case TOKEN_RPAR: frame->lowering->parentheses.count--; break;
    case TOKEN_COMMA: pass_comma(frame); break;
    default: break;
    }
    return true;
}

/* A shortcut for lower_node(), which it leaves calls and parameters to. It serves an expression
 * with no guards and no checks, and keeps what it needs in registers. Returns where it stopped. */
static size_t lower_plain_nodes(Frame *frame, size_t at) {
    Lowering *lowering = frame->lowering;
    const Expression *expression = frame->expression;
    const Node *nodes = expression->nodes;
    const uint8_t *kinds = expression->tokens->kinds;
    Operand *end = lowering->stack.items + frame->top;
    uint32_t *origin = lowering->origins.items + frame->top;
    for (size_t count = expression->count; at < count; at++) {
        size_t token = node_token(nodes[at]);
        TokenKind kind = kinds[token];
        if (node_shape(nodes[at]) == SHAPE_BINARY) {
            end--, origin--;
            end[-1] = build_operation(&lowering->tac, operator_opcode(kind), end[-1], *end, ZERO);
            continue;
        }
        if (node_shape(nodes[at]) != SHAPE_LEAF)
            break;
        if (kind == TOKEN_NUMBER)
            *end = build_constant(&lowering->tac, expression->tokens->values[token].number);
        else if (!guess_input(&lowering->environment, token_name(expression->tokens, token), end))
            break;
        end++;
        *origin++ = (uint32_t)token;
    }
    frame->top = (size_t)(end - lowering->stack.items);
    return at;
}

static bool lower_frame(Frame *frame) {
    Lowering *lowering = frame->lowering;
    const Expression *expression = frame->expression;
    const Tokens *tokens = expression->tokens;
    /* Operands are parted by at least one token, so no more than this can wait at once. */
    size_t room = frame->bottom + tokens->count / 2 + 1;
    if (!LIST_RESERVE(lowering->stack, room) || !LIST_RESERVE(lowering->origins, room))
        return set_memory_error(frame->error);

    size_t outer_parentheses = lowering->parentheses.count;
    /* Most expressions need no look at the tokens between their nodes. */
    bool is_plain =
        !tokens->has_branches && tokens->count <= SHORT_EXPRESSION && !has_if_call(tokens);
    size_t passed = is_plain ? tokens->count : 0;
    frame->top = frame->bottom;
    bool has_shortcut = is_plain && !checks_of(frame) && !expression->parameter_of &&
                        lowering->environment.locals.bindings.count == 0;
    for (size_t at = 0; (at = has_shortcut ? lower_plain_nodes(frame, at) : at) < expression->count;
         at++) {
        Node node = expression->nodes[at];
        while (passed < node_token(node))
            if (!pass_token(frame, passed++))
                return false;
        if (!lower_node(frame, node))
            return false;
    }
    lowering->parentheses.count = outer_parentheses;
    return !lowering->tac.out_of_memory || set_memory_error(frame->error);
}

bool lower(Lowering *lowering, const Expression *expression, Operand *result, Error *error) {
    lowering->parentheses.count = 0;
    if (!lower_frame(&(Frame){.lowering = lowering, .expression = expression, .error = error}))
        return false;
    *result = lowering->stack.items[0];
    return true;
}
