#include "driver/eval/branches.h"

/* A user's own `if` is an ordinary function, which gets all its arguments. */
static bool is_comma_of_if(const Scope *scope, const Expression *expression, size_t token) {
    const Tokens *tokens = expression->tokens;
    if (!expression->if_links || tokens->kinds[token] != TOKEN_COMMA ||
        !expression->if_links[token])
        return false;
    size_t name = expression->if_links[token] - 1;
    return !(expression->parameter_of && expression->parameter_of[name]) &&
           !find_binding(&scope->bindings, token_name(tokens, name));
}

size_t find_guard(const Scope *scope, const Expression *expression, size_t from) {
    const Tokens *tokens = expression->tokens;
    for (size_t token = from; token < tokens->count; token++)
        if (is_guard(tokens->kinds[token]) || is_comma_of_if(scope, expression, token))
            return token;
    return NO_GUARD;
}

static size_t second_comma(const Expression *expression, size_t comma) {
    return expression->if_links[expression->if_links[comma] - 1];
}

static TokenKind guard_kind(const Expression *expression, size_t guard) {
    TokenKind kind = expression->tokens->kinds[guard];
    if (kind != TOKEN_COMMA)
        return kind;
    return guard == second_comma(expression, guard) ? TOKEN_COLON : TOKEN_QUESTION;
}

bool guard_tests_value(const Expression *expression, size_t guard) {
    return guard_kind(expression, guard) != TOKEN_COLON;
}

static size_t matching_colon(const Expression *expression, size_t question) {
    const uint8_t *kinds = expression->tokens->kinds;
    if (kinds[question] == TOKEN_COMMA)
        return second_comma(expression, question);
    size_t token = question;
    for (size_t open = 1; open > 0;) {
        token++;
        open += kinds[token] == TOKEN_QUESTION;
        open -= kinds[token] == TOKEN_COLON;
    }
    return token;
}

/* Skips the nodes whose tokens lie between two others. Returns the furthest token skipped. */
static size_t skip_between(const Expression *expression, size_t *at, size_t low, size_t high) {
    size_t furthest = low;
    for (;; ++*at) {
        size_t token = node_token(expression->nodes[*at]);
        if (token <= low || token >= high)
            return furthest;
        if (token > furthest)
            furthest = token;
    }
}

bool pass_guard(const Scope *scope, const Expression *expression, size_t *guard, size_t *at,
                bool top_is_true) {
    const Tokens *tokens = expression->tokens;
    TokenKind kind = guard_kind(expression, *guard);
    /* A colon is met only after the first choice was taken, so its condition was true. */
    bool wanted = (kind == TOKEN_COLON || top_is_true) == branch_runs_if(kind);
    size_t passed = *guard;
    if (!wanted && kind == TOKEN_QUESTION) {
        passed = matching_colon(expression, *guard);
        skip_between(expression, at, *guard, passed);
    } else if (!wanted) {
        passed = skip_between(expression, at, *guard, tokens->count);
    }
    *guard = find_guard(scope, expression, passed + 1);
    return !wanted;
}
