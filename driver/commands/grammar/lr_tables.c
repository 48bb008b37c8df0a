/* The LR part of tables.h. */
#include <stdlib.h>

#include "driver/commands/grammar/tables.h"
#include "parsers/lr/item_set.h"

static void add_item_row(Table *table, ItemSet *set, size_t index) {
    const LrTable *lr = set->table;
    Item item = set->closure.items.items[index];
    bool is_kernel = index < (size_t)lr->automaton->states.items[set->state].kernel_count;
    if (index == 0)
        table_format(table, "I%d", set->state)->style = STYLE_BOLD;
    else
        table_add(table, "");
    table_add_owned(table, item_text(lr->grammar, item.rule, item.dot))->style =
        is_kernel ? STYLE_PLAIN : STYLE_DIM;
    if (lr->kernel_lookaheads)
        table_add_owned(table, terminals_text(lr->grammar, item_lookaheads(set, index), " "));
    Symbol next = item_symbol(lr->grammar, item);
    if (next != NO_SYMBOL)
        table_format(table, "on %s to I%d", symbol_name(lr->grammar, next),
                     automaton_goto(lr->automaton, set->state, next));
    else
        table_format(table, item.rule ? "reduce %d" : "accept", item.rule);
}

Table item_sets_of_states(const LrTable *lr, int first, int end) {
    Table table = {0};
    table_column(&table, "state", ALIGN_LEFT);
    table_column(&table, "item", ALIGN_LEFT);
    if (lr->kernel_lookaheads)
        table_column(&table, "lookaheads", ALIGN_LEFT);
    table_column(&table, "next", ALIGN_LEFT);
    ItemSet set = {0};
    for (int state = first; state < end; state++) {
        item_set_load(&set, lr, state);
        for (size_t i = 0; i < set.closure.items.count; i++)
            add_item_row(&table, &set, i);
    }
    item_set_free(&set);
    return table;
}

char *lr_cell_text(const LrCell *cell) {
    Text text = {0};
    if (cell->shift.kind == LR_SHIFT)
        text_format(&text, "s%d", cell->shift.value);
    if (cell->shift.kind == LR_ACCEPT)
        text_add(&text, "acc");
    if (cell->is_forbidden && cell->rules.count < 2)
        return text_take(&text);
    for (size_t i = 0; i < cell->rules.count; i++)
        text_format(&text, text.length ? "/r%d" : "r%d", cell->rules.items[i]);
    return text_take(&text);
}

static void add_state_row(Table *table, const LrTable *lr, int state, LrCell *cell) {
    table_format(table, "%d", state);
    for (Symbol terminal = 0; terminal < lr->grammar->terminal_count; terminal++) {
        size_t actions = lr_cell(lr, state, terminal, cell);
        table_add_owned(table, lr_cell_text(cell))->style = actions > 1         ? STYLE_BAD
                                                            : cell->is_resolved ? STYLE_NOTE
                                                                                : STYLE_PLAIN;
    }
    for (Symbol symbol = lr->grammar->terminal_count; symbol < lr->grammar->accept; symbol++) {
        int target = automaton_goto(lr->automaton, state, symbol);
        if (target == NO_STATE)
            table_add(table, "");
        else
            table_format(table, "%d", target);
    }
}

Table action_goto_of_states(const LrTable *lr, int first, int end) {
    Table table = {.is_grid = true};
    table_column(&table, "state", ALIGN_RIGHT);
    for (Symbol symbol = 0; symbol < lr->grammar->accept; symbol++)
        table_column(&table, symbol_name(lr->grammar, symbol), ALIGN_LEFT)->starts_group =
            symbol == lr->grammar->terminal_count;
    LrCell cell = {0};
    for (int state = first; state < end; state++)
        add_state_row(&table, lr, state, &cell);
    free(cell.rules.items);
    return table;
}

Table item_sets_table(const LrTable *lr) {
    return item_sets_of_states(lr, 0, (int)lr->automaton->states.count);
}

Table action_goto_grid(const LrTable *lr) {
    return action_goto_of_states(lr, 0, (int)lr->automaton->states.count);
}

static char *items_text(ItemSet *set) {
    const Grammar *grammar = set->table->grammar;
    Text text = {0};
    for (size_t i = 0; i < set->closure.items.count; i++) {
        Item item = set->closure.items.items[i];
        const Bits *lookaheads = item_lookaheads(set, i);
        text_add_owned(&text, item_text(grammar, item.rule, item.dot));
        if (lookaheads) {
            text_add(&text, "  { ");
            text_add_owned(&text, terminals_text(grammar, lookaheads, " "));
            text_add(&text, " }");
        }
        text_add(&text, "\n");
    }
    return text_take(&text);
}

Graph automaton_graph(const LrTable *lr) {
    Graph graph = {0};
    size_t conflict = 0; /* they are listed by state */
    ItemSet set = {0};
    for (int state = 0; state < (int)lr->automaton->states.count; state++) {
        item_set_load(&set, lr, state);
        char *title = format_string("I%d", state), *items = items_text(&set);
        GraphNode *node = graph_node(&graph, title, items);
        node->is_final = state == lr->automaton->accepting;
        for (; conflict < lr->conflicts.count && lr->conflicts.items[conflict].state == state;
             conflict++)
            node->style = STYLE_BAD;
        free(title);
        free(items);
        const LrState *from = &lr->automaton->states.items[state];
        for (int i = 0; i < from->transition_count; i++)
            graph_edge(&graph, state, from->transitions[i].target,
                       symbol_name(lr->grammar, from->transitions[i].symbol));
    }
    item_set_free(&set);
    return graph;
}
