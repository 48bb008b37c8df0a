/* Short-circuiting over plain postfix, for any kind of number.
 *
 * Leaves come in the order of their tokens. So the first node whose token lies beyond a ?, :, &&
 * or || (a "guard") starts the operand to its right, and the top of the stack is then the operand
 * to its left. If the right one is not wanted, its nodes are skipped and any value is pushed in
 * its place: the operator's own node then ignores it. */
#pragma once

#include "driver/eval/statement.h"

#define NO_GUARD SIZE_MAX

/* The first guard at or after a token. */
size_t find_guard(const Tokens *tokens, size_t from);

static inline size_t first_guard(const Expression *expression) {
    return expression->tokens->has_branches ? find_guard(expression->tokens, 0) : NO_GUARD;
}

/* Call when the node at `*at` lies beyond `*guard`. Moves on to the next guard, and returns true
 * if it also moved `*at` past an unwanted operand. */
bool pass_guard(const Expression *expression, size_t *guard, size_t *at, bool top_is_true);
