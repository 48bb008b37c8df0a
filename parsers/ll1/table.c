#include "parsers/ll1/table.h"

#include <stdlib.h>

enum { FEW_RULES = 64 };

/* A rule A -> x is taken on each terminal that x can start with. If x can derive ε, it is also
 * taken on each that can follow A. */
static void fill_first_plus(Ll1Table *table, int number) {
    const Rule *rule = &table->grammar->rules[number];
    Bits *set = matrix_row(table->first_plus, number);
    if (add_first(table->sets, rule->rhs, rule->length, set))
        bits_unite(set, follow_set(table->sets, rule->lhs), table->sets->width);
}

Bits *ll1_crowded_cells(const Ll1Table *table, Symbol nonterminal) {
    const SymbolInfo *info = &table->grammar->symbols[nonterminal];
    size_t width = table->sets->width;
    Bits *seen = allocate(width, sizeof *seen), *twice = allocate(width, sizeof *twice);
    for (int i = 0; i < info->rule_count; i++)
        bits_overlay(seen, twice, matrix_row(table->first_plus, info->rules[i]), width);
    free(seen);
    return twice;
}

static void find_conflicts(Ll1Table *table) {
    const Grammar *grammar = table->grammar;
    table->conflict_count = table->conflicts.count = 0;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        Bits *crowded = ll1_crowded_cells(table, symbol);
        FOR_EACH_BIT (terminal, crowded, table->sets->width)
            if (table->conflict_count++ < MOST_LISTED_CONFLICTS)
                LIST_PUSH(table->conflicts, (Ll1Conflict){symbol, terminal});
        free(crowded);
    }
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
    for (int rule = 1; rule < grammar->rule_count; rule++)
        fill_first_plus(table, rule);
    find_conflicts(table);
    return table;
}

void ll1_overrule(Ll1Table *table, const Arcs *cells) {
    for (size_t i = 0; i < cells->count; i++) {
        const Arc *cell = &cells->items[i];
        table->resolved_count += bits_has(matrix_row(table->first_plus, cell->from), cell->to);
        bits_remove(matrix_row(table->first_plus, cell->from), cell->to);
    }
    if (cells->count > 0)
        find_conflicts(table);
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

static bool yields(const Ll1Table *table, int rule, Symbol terminal) {
    for (size_t i = 0; i < table->yielding.count; i++)
        if (table->yielding.items[i].from == rule && table->yielding.items[i].to == terminal)
            return true;
    return false;
}

/* The rule that a cell goes to by default: its first that is neither empty nor yielding, or else
 * its first. */
static int ll1_default_rule(const Ll1Table *table, Symbol nonterminal, Symbol terminal) {
    const int *rules = table->grammar->symbols[nonterminal].rules;
    for (int at = 0; (at = search_row(table, nonterminal, at, terminal)) >= 0; at++)
        if (table->grammar->rules[rules[at]].length > 0 && !yields(table, rules[at], terminal))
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
