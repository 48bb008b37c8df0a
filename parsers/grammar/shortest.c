/* Knuth's extension of Dijkstra's algorithm to grammars (1977): a rule is weighed once all the
 * symbols on its right side are settled. */
#include "parsers/grammar/shortest.h"

#include <stdlib.h>

#include "parsers/grammar/derives.h"

Cost add_lengths(Cost a, Cost b) {
    if (a == NO_STRING || b == NO_STRING)
        return NO_STRING;
    return a + b < HUGE_LENGTH ? a + b : HUGE_LENGTH;
}

Cost shortest_length(const Shortest *shortest, const Symbol *symbols, int count) {
    Cost length = 0;
    for (int i = 0; i < count; i++)
        length = add_lengths(length, shortest->length[symbols[i]]);
    return length;
}

static void offer_rule(Search *search, const Shortest *shortest, int number) {
    const Rule *rule = &shortest->grammar->rules[number];
    search_offer(search, &rule->lhs, 1, shortest_length(shortest, rule->rhs, rule->length),
                 (Move){.a = number});
}

Shortest shortest_new(const Grammar *grammar) {
    return shortest_without(grammar, NO_SYMBOL);
}

Shortest shortest_without(const Grammar *grammar, Symbol avoided) {
    size_t count = (size_t)grammar->symbol_count;
    Shortest shortest = {grammar, allocate(count, sizeof(Cost)), allocate(count, sizeof(int))};
    int *settled = allocate((size_t)grammar->rule_count, sizeof *settled);
    Digraph uses = index_occurrences(grammar);
    Search search = {0};
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++) {
        shortest.length[symbol] = NO_STRING;
        if (is_terminal(grammar, symbol) && symbol != avoided)
            search_offer(&search, &symbol, 1, 1, (Move){0});
    }
    for (int rule = 0; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].length == 0)
            offer_rule(&search, &shortest, rule);
    while (search_next(&search)) {
        Symbol symbol = search.key[0];
        shortest.length[symbol] = search.cost;
        shortest.rule[symbol] = search.arrivals.items[search.node].move.a;
        for (int use = uses.starts[symbol]; use < uses.starts[symbol + 1]; use++)
            if (++settled[uses.targets[use]] == grammar->rules[uses.targets[use]].length)
                offer_rule(&search, &shortest, uses.targets[use]);
    }
    search_free(&search);
    digraph_free(&uses);
    free(settled);
    return shortest;
}

void shortest_free(Shortest *shortest) {
    free(shortest->length);
    free(shortest->rule);
}

static void push_reversed(Symbols *pending, const Symbol *symbols, int count) {
    for (int i = count - 1; i >= 0; i--)
        LIST_PUSH(*pending, symbols[i]);
}

void append_shortest(const Shortest *shortest, const Symbol *symbols, int count, Symbols *string) {
    Symbols pending = {0};
    push_reversed(&pending, symbols, count);
    while (pending.count > 0) {
        Symbol symbol = pending.items[--pending.count];
        const Rule *rule = &shortest->grammar->rules[shortest->rule[symbol]];
        if (is_terminal(shortest->grammar, symbol))
            LIST_PUSH(*string, symbol);
        else if (shortest->length[symbol] > 0)
            push_reversed(&pending, rule->rhs, rule->length);
    }
    free(pending.items);
}
