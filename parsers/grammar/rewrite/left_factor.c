/* Left-factoring: A -> α β | α γ becomes A -> α A' and A' -> β | γ, with α as long as can be. */
#include <stdlib.h>

#include "parsers/grammar/rewrite/draft.h"
#include "parsers/grammar/rewrite/marks.h"

/* Alternatives that start alike are chained through `next`, from the first of them. */
static int common_prefix(const Alternatives *old, const int *next, int first) {
    Rule model = old->items[first];
    for (int length = 1;; length++)
        for (int i = first; i >= 0; i = next[i])
            if (old->items[i].length == length || old->items[i].rhs[length] != model.rhs[length])
                return length;
}

static bool has_only_marks_after(const Draft *draft, Rule rule, int from) {
    for (int i = from; i < rule.length; i++)
        if (rule.rhs[i] >= draft->original->accept || !mark_word(draft->original, rule.rhs[i]))
            return false;
    return true;
}

static void factor_group(Draft *draft, Symbol lhs, const Alternatives *old, const int *next,
                         int first) {
    int shared = common_prefix(old, next, first), longest = 0;
    for (int i = first; i >= 0; i = next[i])
        longest = old->items[i].length > longest ? old->items[i].length : longest;
    if (longest == shared) { /* one rule, written several times */
        draft_add(draft, lhs, old->items[first]);
        return;
    }
    Symbol rest = draft_fresh(draft, lhs, "'");
    Rule head = {.rhs = old->items[first].rhs, .length = shared, .prec = NO_SYMBOL};
    draft_add(draft, lhs, draft_splice(draft, head, shared, shared, &rest, 1));
    for (int empty = 0; empty <= 1; empty++) /* ε goes last, as books write it */
        for (int i = first; i >= 0; i = next[i])
            if (has_only_marks_after(draft, old->items[i], shared) == empty)
                draft_add(draft, rest, rule_part(old->items[i], shared, old->items[i].length));
}

/* `leader` has -1 for every symbol, before and after. */
static void factor_nonterminal(Draft *draft, Symbol lhs, int *leader) {
    Alternatives old = draft_take(draft, lhs);
    int *next = filled_ints(old.count, -1);
    for (int i = (int)old.count - 1; i >= 0; i--) {
        if (old.items[i].length == 0)
            continue;
        next[i] = leader[old.items[i].rhs[0]];
        leader[old.items[i].rhs[0]] = i;
    }
    for (int i = 0; i < (int)old.count; i++) {
        Rule rule = old.items[i];
        if (rule.length > 0 && leader[rule.rhs[0]] != i)
            continue;
        if (rule.length > 0)
            leader[rule.rhs[0]] = -1;
        if (next[i] < 0)
            draft_add(draft, lhs, rule);
        else
            factor_group(draft, lhs, &old, next, i);
    }
    free(next);
    free(old.items);
}

Rewritten left_factor(const Grammar *grammar, Budget *budget) {
    Draft draft = draft_new(grammar, budget);
    int *leader = filled_ints((size_t)grammar->symbol_count, -1);
    /* A new nonterminal comes after its origin, so this loop reaches it too. */
    for (Symbol lhs = draft.first; lhs != NO_SYMBOL && !draft.is_over_budget;
         lhs = draft.symbols.items[lhs].next)
        factor_nonterminal(&draft, lhs, leader);
    free(leader);
    return draft_finish(&draft);
}
