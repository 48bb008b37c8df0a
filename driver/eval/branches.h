/* Short-circuiting over plain postfix, for the evaluators and the compiler alike.
 *
 * A branch is an operand that is computed only if a condition says so. The token before it, one of
 * ? : && and ||, is its guard. Postfix has no node for a guard, but leaves come in the order of
 * their tokens, so the first node whose token lies beyond a guard starts that guard's branch:
 *
 *     text     c && a + b              tokens 0 to 4; the guard is token 1
 *     nodes    c  a  b  +  &&          their tokens are 0 2 4 3 1
 *
 * The branch starts at `a`, when the top of the stack is `c`, and ends before the node of &&. An
 * evaluator skips an unwanted branch and pushes any value in its place, which the operator's own
 * node then ignores. The compiler puts a conditional jump around it.
 *
 * The commas of if(c, a, b) are guards too, and act as ? and : do. */
#pragma once

#include "driver/eval/resolve.h"

#define NO_GUARD SIZE_MAX

static inline bool is_guard(TokenKind kind) {
    return token_in(kind, TOKEN_BIT(QUESTION) | TOKEN_BIT(COLON) | TOKEN_BIT(AND) | TOKEN_BIT(OR));
}

/* The truth that the condition must have for the branch after this guard to run. */
static inline bool branch_runs_if(TokenKind guard) {
    return guard == TOKEN_QUESTION || guard == TOKEN_AND;
}

/* The first guard at or after a token. */
size_t find_guard(const Scope *scope, const Expression *expression, size_t from);

static inline size_t first_guard(const Scope *scope, const Expression *expression) {
    bool has_any = expression->tokens->has_branches || expression->if_links;
    return has_any ? find_guard(scope, expression, 0) : NO_GUARD;
}

/* Call when the node at `*at` lies beyond `*guard`. Moves on to the next guard, and returns true
 * if it also moved `*at` past an unwanted operand. */
bool pass_guard(const Scope *scope, const Expression *expression, size_t *guard, size_t *at,
                bool top_is_true);

/* Whether the value before a guard decides anything. Before a colon it is only the first choice. */
bool guard_tests_value(const Expression *expression, size_t guard);
