/* The LR(1) closure, worked out once for an LR(0) state whatever its kernel's lookaheads are. */
#include <string.h>

#include "parsers/lr/lookaheads.h"

/* In [A -> α • B β, a], the rules of B get FIRST(β), and a too if β is nullable. */
BitMatrix closure_flow(const Sets *sets, const Closure *closure, int kernel_count) {
    const Grammar *grammar = sets->grammar;
    BitMatrix flow = matrix_new(closure->nonterminals.count, sets->width * 64 + kernel_count);
    Arcs holds = {0};
    for (int i = 0; i < (int)closure->items.count; i++) {
        Item item = closure->items.items[i];
        const Rule *rule = &grammar->rules[item.rule];
        if (item_symbol(grammar, item) < grammar->terminal_count)
            continue;
        int row = closure->position[rule->rhs[item.dot]], after = item.dot + 1;
        if (!add_first(sets, rule->rhs + after, rule->length - after, matrix_row(flow, row)))
            continue;
        if (i < kernel_count)
            bits_add(matrix_row(flow, row) + sets->width, i);
        else
            LIST_PUSH(holds, (Arc){row, closure->position[rule->lhs]});
    }
    propagate_sets((int)closure->nonterminals.count, &holds, flow);
    return flow;
}

void apply_flow(const Sets *sets, BitMatrix flow, int row, const Bits *const *kernel, Bits *set) {
    const Bits *own = matrix_row(flow, row);
    memcpy(set, own, sets->width * sizeof *set);
    FOR_EACH_BIT (item, own + sets->width, flow.width - sets->width)
        bits_unite(set, kernel[item], sets->width);
}
