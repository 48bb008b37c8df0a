#include "driver/eval/branches.h"

size_t find_guard(const Tokens *tokens, size_t from) {
    for (size_t token = from; token < tokens->count; token++)
        if (is_guard(tokens->kinds[token]))
            return token;
    return NO_GUARD;
}

static size_t matching_colon(const uint8_t *kinds, size_t question) {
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

bool pass_guard(const Expression *expression, size_t *guard, size_t *at, bool top_is_true) {
    const Tokens *tokens = expression->tokens;
    TokenKind kind = tokens->kinds[*guard];
    /* A colon is met only after the first choice was taken, so its condition was true. */
    bool wanted = (kind == TOKEN_COLON || top_is_true) == branch_runs_if(kind);
    size_t passed = *guard;
    if (!wanted && kind == TOKEN_QUESTION) {
        passed = matching_colon(tokens->kinds, *guard);
        skip_between(expression, at, *guard, passed);
    } else if (!wanted) {
        passed = skip_between(expression, at, *guard, tokens->count);
    }
    *guard = find_guard(tokens, passed + 1);
    return !wanted;
}
