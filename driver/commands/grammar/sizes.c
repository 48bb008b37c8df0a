#include "driver/commands/grammar/sizes.h"

#include <string.h>

#include "driver/views/table.h"
#include "parsers/lr/item_set.h"

/* A row of an item set has four cells and some fixed words. */
enum { ITEM_ROW_BYTES = 4 * sizeof(Cell) + 32 };

size_t grid_bytes(size_t rows, size_t columns) {
    return rows * columns * sizeof(Cell);
}

static size_t set_bytes(const Grammar *grammar, const Bits *set) {
    size_t bytes = 0;
    FOR_EACH_BIT (terminal, set, bits_width((size_t)grammar->terminal_count))
        bytes += strlen(symbol_name(grammar, terminal)) + 1;
    return bytes;
}

size_t named_sets_bytes(const Grammar *grammar, BitMatrix sets, size_t rows) {
    size_t bytes = 0;
    for (size_t row = 0; row < rows; row++)
        bytes += set_bytes(grammar, matrix_row(sets, (int)row));
    return bytes;
}

static size_t item_bytes(ItemSet *set, size_t index) {
    const Grammar *grammar = set->table->grammar;
    const Rule *rule = &grammar->rules[set->closure.items.items[index].rule];
    const Bits *lookaheads = item_lookaheads(set, index);
    size_t bytes = ITEM_ROW_BYTES + strlen(symbol_name(grammar, rule->lhs));
    for (int i = 0; i < rule->length; i++)
        bytes += strlen(symbol_name(grammar, rule->rhs[i])) + 1;
    return bytes + (lookaheads ? set_bytes(grammar, lookaheads) : 0);
}

bool item_sets_fit(const LrTable *table, Budget *budget) {
    size_t bytes = 0;
    bool fits = true;
    ItemSet set = {0};
    for (int state = 0; fits && state < (int)table->automaton->states.count; state++) {
        item_set_load(&set, table, state);
        for (size_t i = 0; fits && i < set.closure.items.count; i++) {
            bytes += item_bytes(&set, i);
            fits = budget_allows(budget, LIMIT_MEMORY, bytes);
        }
    }
    item_set_free(&set);
    return fits;
}
