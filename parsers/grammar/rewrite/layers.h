/* Precedence declarations, written into the rules. With %left + and then %left *,
 *
 *     E -> E + E | E * E | id      becomes      E -> E + E1 | E1
 *                                               E1 -> E1 * E2 | E2
 *                                               E2 -> id
 *
 * An operator is a rule that starts or ends with its own left side: that symbol is its left or its
 * right operand. Whether the declarations do nothing but rank operators is a question about the
 * LALR(1) table, so most callers want parsers/lr/fit/operators.h. */
#pragma once

#include "parsers/grammar/rewrite/rewrite.h"
#include "parsers/grammar/sets.h"

static inline bool has_left_operand(const Rule *rule) {
    return rule->length > 1 && rule->rhs[0] == rule->lhs;
}

static inline bool has_right_operand(const Rule *rule) {
    return rule->length > 1 && rule->rhs[rule->length - 1] == rule->lhs;
}

/* Whether two of the nonterminal's rules, or one twice, can compete for an operand. */
bool has_rival_operators(const Grammar *grammar, Symbol nonterminal);
bool has_any_rival_operators(const Grammar *grammar);
/* Adds to `set` the terminals that can come straight after the left operand of a rule. */
void add_operator_tokens(const Sets *sets, const Rule *rule, Bits *set);
/* Who gets the operand between two operators: `before` for PREFER_REDUCE, `after` for PREFER_SHIFT.
 * PREFER_UNKNOWN unless the declarations say the same for every token that `after` can have. */
Preference rank_operators(const Sets *sets, const Rule *before, const Rule *after);

/* Every pair of rivals must have a rank. Each rule keeps its mark, and the new rules, which only
 * lead from a layer to the next, have none. Refuses where layers would allow other trees. */
Rewritten make_layers(const Sets *sets, bool keeps_declarations, Budget *budget);
