#include "parsers/lr/item_set.h"

#include <stdlib.h>

#include "parsers/lr/lookaheads.h"

void item_set_load(ItemSet *set, const LrTable *table, int state) {
    set->table = table;
    set->state = state;
    close_state(&set->closure, table->grammar, &table->automaton->states.items[state]);
    free(set->flow.bits);
    set->flow.bits = NULL;
}

const Bits *item_lookaheads(ItemSet *set, size_t index) {
    const LrTable *table = set->table;
    if (!table->kernel_lookaheads)
        return NULL;
    const Bits *const *kernel = table->kernel_lookaheads[set->state];
    int kernel_count = table->automaton->states.items[set->state].kernel_count;
    if (index < (size_t)kernel_count)
        return kernel[index];
    if (!set->flow.bits)
        set->flow = closure_flow(table->sets, &set->closure, kernel_count);
    if (!set->scratch)
        set->scratch = allocate(table->sets->width, sizeof(Bits));
    Symbol lhs = table->grammar->rules[set->closure.items.items[index].rule].lhs;
    apply_flow(table->sets, set->flow, set->closure.position[lhs], kernel, set->scratch);
    return set->scratch;
}

void item_set_free(ItemSet *set) {
    closure_free(&set->closure);
    free(set->flow.bits);
    free(set->scratch);
}
