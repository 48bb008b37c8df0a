/* Removing ε rules: each nullable symbol on a right side is both kept and left out. */
#include <stdlib.h>

#include "parsers/grammar/rewrite/substitute.h"

static void make_nullable_optional(Draft *draft) {
    size_t count = (size_t)draft->original->symbol_count;
    const Alternatives **choices = allocate(count, sizeof(Alternatives *));
    for (Symbol symbol = 0; symbol < (Symbol)count; symbol++) {
        if (!draft->symbols.items[symbol].is_nullable)
            continue;
        Rule both[] = {unit_rule(draft, symbol), empty_rule()};
        Alternatives optional = {arena_copy(&draft->arena, both, sizeof both), 2, 2};
        choices[symbol] = arena_copy(&draft->arena, &optional, sizeof optional);
    }
    substitute_everywhere(draft, choices);
    free(choices);
}

/* Also drops A -> A, which leaving symbols out can produce. */
static void drop_empty_rules(Draft *draft, Symbol lhs) {
    Alternatives old = draft_take(draft, lhs);
    for (size_t i = 0; i < old.count; i++)
        if (old.items[i].length > 1 || (old.items[i].length == 1 && old.items[i].rhs[0] != lhs))
            draft_add(draft, lhs, old.items[i]);
    free(old.items);
}

/* S' -> S, written before all other rules. */
static Symbol add_new_start(Draft *draft) {
    Symbol old = draft->original->start, start = draft_fresh(draft, old, "'");
    draft->symbols.items[old].next = draft->symbols.items[start].next;
    draft->symbols.items[start].next = draft->first;
    draft->first = draft->builder.start = start;
    draft_add(draft, start, unit_rule(draft, old));
    return start;
}

Rewritten remove_epsilon_rules(const Grammar *grammar, Budget *budget) {
    Draft draft = draft_new(grammar, budget);
    make_nullable_optional(&draft);
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept; lhs++)
        drop_empty_rules(&draft, lhs);
    if (draft.symbols.items[grammar->start].is_nullable) {
        bool is_used = is_on_right_side(grammar, grammar->start, NO_SYMBOL);
        draft_add(&draft, is_used ? add_new_start(&draft) : grammar->start, empty_rule());
    }
    return draft_finish_trimmed(&draft);
}
