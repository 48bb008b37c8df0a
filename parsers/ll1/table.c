#include "parsers/ll1/table.h"

#include <stdlib.h>

enum { FEW_RULES = 64 };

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
    table->sets = sets;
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

static int search_row(const Ll1Table *table, Symbol symbol, int from, Symbol next) {
    const SymbolInfo *info = &table->grammar->symbols[symbol];
    for (; next != NO_SYMBOL && from < info->rule_count; from++)
        if (bits_has(matrix_row(table->first_plus, info->rules[from]), next))
            return from;
    return -1;
}

int ll1_rule(const Ll1Table *table, Symbol nonterminal, Symbol terminal) {
    int found = search_row(table, nonterminal, 0, terminal);
    return found < 0 ? 0 : table->grammar->symbols[nonterminal].rules[found];
}

int ll1_default_rule(const Ll1Table *table, Symbol nonterminal, Symbol terminal) {
    const int *rules = table->grammar->symbols[nonterminal].rules;
    for (int at = 0; (at = search_row(table, nonterminal, at, terminal)) >= 0; at++)
        if (table->grammar->rules[rules[at]].length > 0)
            return rules[at];
    return ll1_rule(table, nonterminal, terminal);
}

int predict_alternative(Predictor *predictor, Symbol symbol, int from, Symbol next) {
    if (predictor->table->grammar->symbols[symbol].rule_count <= FEW_RULES)
        return search_row(predictor->table, symbol, from, next);
    int question[] = {symbol, from, next};
    size_t number = (size_t)intern(&predictor->questions, question, sizeof question);
    if (number == predictor->answers.count)
        LIST_PUSH(predictor->answers, search_row(predictor->table, symbol, from, next));
    return predictor->answers.items[number];
}

Prediction predict(Predictor *predictor, Symbol symbol, Symbol next) {
    const Ll1Table *table = predictor->table;
    int first = predict_alternative(predictor, symbol, 0, next);
    if (first < 0)
        return (Prediction){0};
    if (table->conflict_count > 0 && predict_alternative(predictor, symbol, first + 1, next) >= 0)
        return (Prediction){ll1_default_rule(table, symbol, next), true};
    return (Prediction){table->grammar->symbols[symbol].rules[first], false};
}

void predictor_free(Predictor *predictor) {
    interner_free(&predictor->questions);
    free(predictor->answers.items);
}

void ll1_cell(const Ll1Table *table, Symbol nonterminal, Symbol terminal, Ints *rules) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    rules->count = 0;
    for (int i = 0; i < info->rule_count; i++)
        if (bits_has(matrix_row(table->first_plus, info->rules[i]), terminal))
            LIST_PUSH(*rules, info->rules[i]);
}
