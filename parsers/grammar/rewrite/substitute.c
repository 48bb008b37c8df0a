#include "parsers/grammar/rewrite/substitute.h"

#include <stdlib.h>

/* Counts through the combinations as an odometer does. False after the last. */
static bool next_combination(Rule rule, const Alternatives *const *choices, size_t *picks) {
    for (int i = rule.length - 1; i >= 0; i--) {
        if (choices[rule.rhs[i]] && ++picks[i] < choices[rule.rhs[i]]->count)
            return true;
        picks[i] = 0;
    }
    return false;
}

static void add_combinations(Draft *draft, Symbol lhs, Rule rule,
                             const Alternatives *const *choices) {
    size_t *picks = allocate((size_t)rule.length, sizeof *picks);
    do {
        Symbols rhs = {0};
        for (int i = 0; i < rule.length; i++) {
            const Alternatives *offered = choices[rule.rhs[i]];
            Rule part = offered ? offered->items[picks[i]] : rule_part(rule, i, i + 1);
            if (!draft_spend(draft, part.length > 0 ? (size_t)part.length : 1))
                break;
            for (int at = 0; at < part.length; at++)
                LIST_PUSH(rhs, part.rhs[at]);
        }
        Rule made = rule;
        made.rhs = arena_copy(&draft->arena, rhs.items, rhs.count * sizeof(Symbol));
        made.length = (int)rhs.count;
        draft_add(draft, lhs, made);
        free(rhs.items);
    } while (!draft->is_over_budget && next_combination(rule, choices, picks));
    free(picks);
}

void substitute_everywhere(Draft *draft, const Alternatives *const *choices) {
    for (Symbol lhs = draft->first; lhs != NO_SYMBOL; lhs = draft->symbols.items[lhs].next) {
        Alternatives old = draft_take(draft, lhs);
        for (size_t i = 0; i < old.count; i++)
            add_combinations(draft, lhs, old.items[i], choices);
        free(old.items);
    }
}

bool is_on_right_side(const Grammar *grammar, Symbol symbol, Symbol lhs) {
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->length && (lhs == NO_SYMBOL || rule->lhs == lhs); i++)
            if (rule->rhs[i] == symbol)
                return true;
    return false;
}
