/* Removing unit rules: A takes over the other rules of each B that it reaches through them. */
#include <stdlib.h>

#include "parsers/grammar/rewrite/draft.h"

/* Depth first, so that the rules of B stand where A -> B stood. */
static void gather_rules(Draft *draft, Symbol lhs, Symbol *visited_for) {
    const Grammar *grammar = draft->original;
    Alternatives pending = {0};
    LIST_PUSH(pending, (Rule){.rhs = &lhs, .length = 1});
    while (pending.count > 0) {
        Rule rule = pending.items[--pending.count];
        if (!draft_spend(draft, (size_t)rule.length + 1))
            break;
        if (rule.length != 1 || is_terminal(grammar, rule.rhs[0])) {
            draft_add(draft, lhs, rule);
        } else if (visited_for[rule.rhs[0]] != lhs) {
            const SymbolInfo *inner = &grammar->symbols[rule.rhs[0]];
            visited_for[rule.rhs[0]] = lhs;
            for (int i = inner->rule_count - 1; i >= 0; i--)
                LIST_PUSH(pending, grammar->rules[inner->rules[i]]);
        }
    }
    free(pending.items);
}

Rewritten remove_unit_rules(const Grammar *grammar, Budget *budget) {
    Draft draft = draft_new(grammar, budget);
    Symbol *visited_for = filled_ints((size_t)grammar->symbol_count, NO_SYMBOL);
    for (Symbol lhs = grammar->terminal_count; lhs < grammar->accept; lhs++) {
        free(draft_take(&draft, lhs).items);
        gather_rules(&draft, lhs, visited_for);
    }
    free(visited_for);
    return draft_finish_trimmed(&draft);
}
