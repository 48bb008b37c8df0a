#include <stdlib.h>

#include "parsers/grammar/rewrite/substitute.h"

bool only_names_terminals(const Grammar *grammar, Symbol nonterminal) {
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (rule->mark || rule->length != 1 || !is_terminal(grammar, rule->rhs[0]))
            return false;
    }
    return nonterminal != grammar->start;
}

Rewritten inline_nonterminal(const Grammar *grammar, Symbol nonterminal, Budget *budget) {
    const char *name = symbol_name(grammar, nonterminal);
    if (nonterminal == grammar->start)
        return (Rewritten){.refusal = format_string("would remove the start symbol, %s", name)};
    if (is_on_right_side(grammar, nonterminal, nonterminal))
        return (Rewritten){.refusal = format_string("would never end: %s uses itself", name)};

    Draft draft = draft_new(grammar, budget);
    Alternatives inner = draft_take(&draft, nonterminal);
    const Alternatives **choices = allocate((size_t)grammar->symbol_count, sizeof(Alternatives *));
    choices[nonterminal] = &inner;
    substitute_everywhere(&draft, choices);
    free(choices);
    free(inner.items);
    return draft_finish(&draft);
}
