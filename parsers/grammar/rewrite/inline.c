#include <stdlib.h>

#include "parsers/grammar/rewrite/substitute.h"

static bool uses_itself(const Grammar *grammar, Symbol nonterminal) {
    const SymbolInfo *info = &grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++)
        for (int at = 0; at < grammar->rules[info->rules[i]].length; at++)
            if (grammar->rules[info->rules[i]].rhs[at] == nonterminal)
                return true;
    return false;
}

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
    if (uses_itself(grammar, nonterminal))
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
