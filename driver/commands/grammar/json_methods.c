#include "driver/commands/grammar/json_methods.h"

#include <stdlib.h>

#include "driver/commands/common/json_sets.h"
#include "driver/commands/grammar/tables.h"
#include "parsers/lr/item_set.h"

/* Goes by the entries, not by the cells, most of which are empty in a large table. */
static void json_ll1_row(Json *json, const Ll1Table *table, const SymbolInfo *nonterminal) {
    Arcs entries = {0};
    for (int i = 0; i < nonterminal->rule_count; i++)
        FOR_EACH_BIT (terminal, matrix_row(table->first_plus, nonterminal->rules[i]),
                      table->first_plus.width)
            LIST_PUSH(entries, (Arc){nonterminal->rules[i], terminal});
    sort_arcs(&entries);
    json_open_object(json, nonterminal->name);
    for (size_t i = 0; i < entries.count;) {
        Symbol terminal = entries.items[i].to;
        json_open_array(json, symbol_name(table->grammar, terminal));
        for (; i < entries.count && entries.items[i].to == terminal; i++)
            json_put_integer(json, NULL, entries.items[i].from);
        json_close(json);
    }
    json_close(json);
    free(entries.items);
}

void json_ll1(Json *json, const Ll1Table *table) {
    const Grammar *grammar = table->grammar;
    json_put_integer(json, "conflicts", (long long)table->conflict_count);
    json_open_array(json, "first_plus");
    for (int rule = 1; rule < grammar->rule_count; rule++)
        json_set(json, NULL, grammar, matrix_row(table->first_plus, rule), grammar->terminal_count);
    json_close(json);
    json_open_object(json, "table");
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        json_ll1_row(json, table, &grammar->symbols[symbol]);
    json_close(json);
}

static void json_relations(Json *json, const PrecedenceTable *table) {
    const Grammar *grammar = table->grammar;
    json_open_object(json, "relations");
    for (Symbol left = 0; left < grammar->terminal_count; left++) {
        json_open_object(json, symbol_name(grammar, left));
        for (Symbol right = 0; right < grammar->terminal_count; right++)
            if (precedence_relation(table, left, right))
                json_put_string(json, symbol_name(grammar, right),
                                relation_text(precedence_relation(table, left, right)));
        json_close(json);
    }
    json_close(json);
}

static void json_function(Json *json, const char *key, const Grammar *grammar, const int *values) {
    json_open_object(json, key);
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        json_put_integer(json, symbol_name(grammar, terminal), values[terminal]);
    json_close(json);
}

void json_precedence_table(Json *json, Analysis *analysis) {
    const Grammar *grammar = analysis->grammar;
    const PrecedenceTable *table = analysis_precedence(analysis);
    const PrecedenceFunctions *functions = analysis_functions(analysis);
    bool is_operator_grammar = !find_non_operator_rule(grammar);
    json_put_boolean(json, "operator_grammar", is_operator_grammar);
    if (table) {
        json_put_integer(json, "conflicts", (long long)table->conflict_count);
        json_put_integer(json, "resolved", (long long)table->resolved_count);
        json_rows(json, "firstvt", grammar, table->firstvt);
        json_rows(json, "lastvt", grammar, table->lastvt);
        json_relations(json, table);
    }
    if (functions && functions->f) {
        json_open_object(json, "functions");
        json_function(json, "f", grammar, functions->f);
        json_function(json, "g", grammar, functions->g);
        json_close(json);
    } else if (functions || !is_operator_grammar) {
        json_put_null(json, "functions");
    }
    if (functions && functions->cycle)
        json_put_string(json, "cycle", functions->cycle);
}

void json_lr_counts(Json *json, const LrTable *table) {
    json_put_integer(json, "states", (long long)table->automaton->states.count);
    json_put_integer(json, "shift_reduce", (long long)table->shift_reduce);
    json_put_integer(json, "reduce_reduce", (long long)table->reduce_reduce);
    json_put_integer(json, "resolved", (long long)table->resolved_count);
    if (table->method == LR_LALR && table->grammar->expected_shift_reduce.is_declared)
        json_put_integer(json, "expect", table->grammar->expected_shift_reduce.count);
    if (table->method == LR_LALR && table->grammar->expected_reduce_reduce.is_declared)
        json_put_integer(json, "expect_rr", table->grammar->expected_reduce_reduce.count);
}

static void json_items(Json *json, ItemSet *set) {
    const Grammar *grammar = set->table->grammar;
    json_open_array(json, "items");
    for (size_t i = 0; i < set->closure.items.count; i++) {
        const Bits *lookaheads = item_lookaheads(set, i);
        json_open_object(json, NULL);
        json_put_integer(json, "rule", set->closure.items.items[i].rule);
        json_put_integer(json, "dot", set->closure.items.items[i].dot);
        if (lookaheads)
            json_set(json, "lookaheads", grammar, lookaheads, grammar->terminal_count);
        json_close(json);
    }
    json_close(json);
}

static void json_actions(Json *json, const LrTable *table, int number) {
    const Grammar *grammar = table->grammar;
    const LrState *state = &table->automaton->states.items[number];
    LrCell cell = {0};
    json_open_object(json, "action");
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (lr_cell(table, number, terminal, &cell) > (size_t)cell.is_forbidden)
            json_put_owned_string(json, symbol_name(grammar, terminal), lr_cell_text(&cell));
    json_close(json);
    free(cell.rules.items);
    json_open_object(json, "goto");
    for (int i = 0; i < state->transition_count; i++)
        if (!is_terminal(grammar, state->transitions[i].symbol))
            json_put_integer(json, symbol_name(grammar, state->transitions[i].symbol),
                             state->transitions[i].target);
    json_close(json);
}

void json_automaton(Json *json, const LrTable *table) {
    ItemSet set = {0};
    json_open_array(json, "automaton");
    for (int state = 0; state < (int)table->automaton->states.count; state++) {
        item_set_load(&set, table, state);
        json_open_object(json, NULL);
        json_items(json, &set);
        json_actions(json, table, state);
        json_close(json);
    }
    json_close(json);
    item_set_free(&set);
}
