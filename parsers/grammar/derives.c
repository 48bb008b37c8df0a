#include "parsers/grammar/derives.h"

#include <stdlib.h>

Digraph index_occurrences(const Grammar *grammar) {
    Arcs arcs = {0};
    for (int rule = 0; rule < grammar->rule_count; rule++)
        for (int i = 0; i < grammar->rules[rule].length; i++)
            LIST_PUSH(arcs, (Arc){grammar->rules[rule].rhs[i], rule});
    return digraph_new(grammar->symbol_count, &arcs);
}

static void flag(bool *flags, Symbols *pending, Symbol symbol) {
    if (!flags[symbol])
        LIST_PUSH(*pending, symbol);
    flags[symbol] = true;
}

/* Flags the first `given` symbols, then the left side of each rule whose right side is flagged. */
static bool *flag_upwards(const Grammar *grammar, int given) {
    bool *flags = allocate((size_t)grammar->symbol_count, sizeof *flags);
    int *missing = allocate((size_t)grammar->rule_count, sizeof *missing);
    Digraph uses = index_occurrences(grammar);
    Symbols pending = {0};
    for (Symbol symbol = 0; symbol < given; symbol++)
        flag(flags, &pending, symbol);
    for (int rule = 0; rule < grammar->rule_count; rule++) {
        missing[rule] = grammar->rules[rule].length;
        if (missing[rule] == 0)
            flag(flags, &pending, grammar->rules[rule].lhs);
    }
    while (pending.count > 0) {
        Symbol symbol = pending.items[--pending.count];
        for (int use = uses.starts[symbol]; use < uses.starts[symbol + 1]; use++)
            if (--missing[uses.targets[use]] == 0)
                flag(flags, &pending, grammar->rules[uses.targets[use]].lhs);
    }
    free(missing);
    free(pending.items);
    digraph_free(&uses);
    return flags;
}

bool *find_nullable(const Grammar *grammar) {
    return flag_upwards(grammar, 0);
}

bool *find_productive(const Grammar *grammar) {
    return flag_upwards(grammar, grammar->terminal_count);
}

int flagged_prefix(const bool *flags, const Symbol *symbols, int count) {
    int length = 0;
    while (length < count && flags[symbols[length]])
        length++;
    return length;
}

void spread_reachable(const Grammar *grammar, const bool *usable, bool *reached) {
    Symbols pending = {0};
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (reached[symbol])
            LIST_PUSH(pending, symbol);
    while (pending.count > 0) {
        const SymbolInfo *info = &grammar->symbols[pending.items[--pending.count]];
        for (int i = 0; i < info->rule_count; i++) {
            const Rule *rule = &grammar->rules[info->rules[i]];
            if (usable && flagged_prefix(usable, rule->rhs, rule->length) < rule->length)
                continue;
            for (int at = 0; at < rule->length; at++)
                flag(reached, &pending, rule->rhs[at]);
        }
    }
    free(pending.items);
}

bool *find_reachable(const Grammar *grammar) {
    bool *reached = allocate((size_t)grammar->symbol_count, sizeof *reached);
    reached[grammar->accept] = true;
    spread_reachable(grammar, NULL, reached);
    return reached;
}

bool has_empty_language(const Grammar *grammar) {
    bool *productive = find_productive(grammar);
    bool is_empty = !productive[grammar->start];
    free(productive);
    return is_empty;
}

bool has_useless_symbol(const Grammar *grammar) {
    bool *productive = find_productive(grammar), *reachable = find_reachable(grammar);
    bool has_one = false;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        has_one |= !reachable[symbol] || !productive[symbol];
    free(productive);
    free(reachable);
    return has_one;
}
