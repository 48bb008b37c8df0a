#include "parsers/grammar/rewrite/nonempty.h"

Symbol nonempty_symbol(Draft *draft, Symbol symbol) {
    if (!draft->symbols.items[symbol].is_nullable)
        return symbol;
    if (draft->symbols.items[symbol].nonempty == NO_SYMBOL) {
        Symbol fresh = draft_fresh(draft, symbol, "_nonempty");
        draft->symbols.items[symbol].nonempty = fresh;
        LIST_PUSH(draft->awaiting_nonempty, symbol);
    }
    return draft->symbols.items[symbol].nonempty;
}

/* One alternative for each symbol that can be the first to derive something. */
void add_nonempty_forms(Draft *draft, Symbol lhs, Rule rule) {
    for (int i = 0; i < rule.length && !draft->is_over_budget; i++) {
        Symbol first = nonempty_symbol(draft, rule.rhs[i]);
        draft_add(draft, lhs, draft_splice(draft, rule, 0, i + 1, &first, 1));
        if (first == rule.rhs[i])
            return;
    }
}

void define_nonempty(Draft *draft) {
    for (size_t done = 0; done < draft->awaiting_nonempty.count; done++) {
        Symbol symbol = draft->awaiting_nonempty.items[done];
        DraftSymbol source = draft->symbols.items[symbol];
        for (size_t i = 0; i < source.alternatives.count; i++)
            add_nonempty_forms(draft, source.nonempty, source.alternatives.items[i]);
    }
}
