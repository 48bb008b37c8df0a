/* Where a top-down parser's stack can grow without bound. A nonterminal at the very end of a rule
 * leaves nothing behind, so a cycle of such calls is only a loop. Any other cycle is nesting. */
#pragma once

#include "parsers/grammar/sets.h"

/* Symbols share a component if each leads to the other by calls at the ends of rules. */
Components find_loops(const Grammar *grammar);

static inline bool is_loop_call(const Components *loops, const Rule *rule, int position) {
    return position == rule->length - 1 && loops->of[rule->rhs[position]] == loops->of[rule->lhs];
}

/* A flag for each rule, for the caller to free: few rules, but every nesting goes through one. In a
 * calculator they are those of ( ), signs and ^. The grammar must have no left recursion. */
bool *find_nesting_rules(const Sets *sets);
