#include "parsers/ll1/table.h"

#include <stdlib.h>

static void fill_row(Ll1Table *table, const Sets *sets, Symbol nonterminal) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    Bits *seen = allocate(2 * sets->width, sizeof *seen), *twice = seen + sets->width;
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &table->grammar->rules[info->rules[i]];
        Bits *set = matrix_row(table->first_plus, info->rules[i]);
        if (add_first(sets, rule->rhs, rule->length, set))
            bits_unite(set, follow_set(sets, nonterminal), sets->width);
        bits_overlay(seen, twice, set, sets->width);
    }
    table->conflict_count += bits_count(twice, sets->width);
    FOR_EACH_BIT (terminal, twice, sets->width) {
        if (table->conflicts.count == MOST_LISTED_CONFLICTS)
            break;
        LIST_PUSH(table->conflicts, (Ll1Conflict){nonterminal, terminal});
    }
    free(seen);
}

Ll1Table *ll1_new(const Sets *sets, Budget *budget) {
    const Grammar *grammar = sets->grammar;
    size_t rules = (size_t)grammar->rule_count, terminals = (size_t)grammar->terminal_count;
    if (!budget_allows(budget, LIMIT_MEMORY, matrix_bytes(rules, terminals)))
        return NULL;
    Ll1Table *table = allocate(1, sizeof *table);
    table->grammar = grammar;
    table->first_plus = matrix_new(rules, terminals);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        fill_row(table, sets, symbol);
    return table;
}

void ll1_free(Ll1Table *table) {
    if (!table)
        return;
    free(table->first_plus.bits);
    free(table->conflicts.items);
    free(table);
}

int ll1_rule(const Ll1Table *table, Symbol nonterminal, Symbol terminal) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    for (int i = 0; i < info->rule_count; i++)
        if (bits_has(matrix_row(table->first_plus, info->rules[i]), terminal))
            return info->rules[i];
    return 0;
}

void ll1_cell(const Ll1Table *table, Symbol nonterminal, Symbol terminal, Ints *rules) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    rules->count = 0;
    for (int i = 0; i < info->rule_count; i++)
        if (bits_has(matrix_row(table->first_plus, info->rules[i]), terminal))
            LIST_PUSH(*rules, info->rules[i]);
}

char *ll1_conflict_text(const Ll1Table *table, Ll1Conflict conflict) {
    Ints rules = {0};
    Text text = {0};
    ll1_cell(table, conflict.nonterminal, conflict.terminal, &rules);
    text_format(&text, "on '%s', expand", symbol_name(table->grammar, conflict.terminal));
    for (size_t i = 0; i < rules.count && i < 2; i++) {
        char *rule = rule_text(table->grammar, rules.items[i]);
        text_format(&text, "%s %s", i ? " or" : "", rule);
        free(rule);
    }
    if (rules.count > 2)
        text_format(&text, " or %zu more", rules.count - 2);
    free(rules.items);
    return text_take(&text);
}
