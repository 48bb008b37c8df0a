#include "driver/commands/common/json_sets.h"

#include <stdlib.h>
#include <string.h>

void json_symbols(Json *json, const char *key, const Grammar *grammar, const Symbol *symbols,
                  size_t count) {
    json_open_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_put_string(json, NULL, symbol_name(grammar, symbols[i]));
    json_close(json);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void json_set(Json *json, const char *key, const Grammar *grammar, const Bits *set, int members) {
    LIST(const char *) names = {0};
    FOR_EACH_BIT (symbol, set, bits_width((size_t)members))
        LIST_PUSH(names, symbol_name(grammar, symbol));
    if (names.count > 1)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    json_open_array(json, key);
    for (size_t i = 0; i < names.count; i++)
        json_put_string(json, NULL, names.items[i]);
    json_close(json);
    free(names.items);
}

void json_rows(Json *json, const char *key, const Grammar *grammar, BitMatrix rows) {
    json_open_object(json, key);
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        json_set(json, symbol_name(grammar, symbol), grammar,
                 matrix_row(rows, nonterminal_index(grammar, symbol)), grammar->terminal_count);
    json_close(json);
}

static void json_range(Json *json, const char *key, const Grammar *grammar, Symbol first,
                       Symbol end) {
    json_open_array(json, key);
    for (Symbol symbol = first; symbol < end; symbol++)
        json_put_string(json, NULL, symbol_name(grammar, symbol));
    json_close(json);
}

void json_grammar(Json *json, const Grammar *grammar) {
    json_put_string(json, "start", symbol_name(grammar, grammar->start));
    json_range(json, "terminals", grammar, 0, grammar->end);
    json_range(json, "nonterminals", grammar, grammar->terminal_count, grammar->accept);
    json_open_array(json, "rules");
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        json_open_object(json, NULL);
        json_put_string(json, "lhs", symbol_name(grammar, rule->lhs));
        json_symbols(json, "rhs", grammar, rule->rhs, (size_t)rule->length);
        if (rule->prec != NO_SYMBOL)
            json_put_string(json, "prec", symbol_name(grammar, rule->prec));
        json_close(json);
    }
    json_close(json);
}
