#include "parsers/grammar/sets.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/derives.h"

bool add_first(const Sets *sets, const Symbol *symbols, int count, Bits *set) {
    for (int i = 0; i < count; i++) {
        if (is_terminal(sets->grammar, symbols[i]))
            bits_add(set, symbols[i]);
        else
            bits_unite(set, first_set(sets, symbols[i]), sets->width);
        if (!sets->nullable[symbols[i]])
            return false;
    }
    return true;
}

/* For A -> α X β with α nullable, FIRST(A) holds FIRST(X). */
static void compute_first(Sets *sets) {
    const Grammar *grammar = sets->grammar;
    Arcs holds = {0};
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        int row = nonterminal_index(grammar, rule->lhs);
        int vanishing = flagged_prefix(sets->nullable, rule->rhs, rule->length);
        for (int i = 0; i <= vanishing && i < rule->length; i++) {
            if (is_terminal(grammar, rule->rhs[i]))
                bits_add(matrix_row(sets->first, row), rule->rhs[i]);
            else
                LIST_PUSH(holds, (Arc){row, nonterminal_index(grammar, rule->rhs[i])});
        }
    }
    propagate_sets(nonterminal_count(grammar), &holds, sets->first);
}

/* For A -> α B β, FOLLOW(B) holds FIRST(β), and FOLLOW(A) too if β is nullable. */
static void follow_in_rule(Sets *sets, const Rule *rule, Bits *rest, Arcs *holds) {
    const Grammar *grammar = sets->grammar;
    bool rest_is_nullable = true;
    for (int i = rule->length - 1; i >= 0; i--) {
        Symbol symbol = rule->rhs[i];
        bool is_last = i == rule->length - 1;
        rest_is_nullable &= is_last || sets->nullable[rule->rhs[i + 1]];
        if (is_terminal(grammar, symbol))
            continue; /* sets can be wide, so `rest` is brought up to date only where it is used */
        if (is_last || !sets->nullable[rule->rhs[i + 1]])
            memset(rest, 0, sets->width * sizeof *rest);
        add_first(sets, rule->rhs + i + 1, !is_last, rest);
        int row = nonterminal_index(grammar, symbol);
        bits_unite(matrix_row(sets->follow, row), rest, sets->width);
        if (rest_is_nullable)
            LIST_PUSH(*holds, (Arc){row, nonterminal_index(grammar, rule->lhs)});
    }
}

static void compute_follow(Sets *sets) {
    const Grammar *grammar = sets->grammar;
    Arcs holds = {0};
    Bits *rest = allocate(sets->width, sizeof *rest);
    bits_add(matrix_row(sets->follow, nonterminal_index(grammar, grammar->accept)), grammar->end);
    for (int rule = 0; rule < grammar->rule_count; rule++)
        follow_in_rule(sets, &grammar->rules[rule], rest, &holds);
    free(rest);
    propagate_sets(nonterminal_count(grammar), &holds, sets->follow);
}

Sets *sets_new(const Grammar *grammar, Budget *budget) {
    size_t rows = (size_t)nonterminal_count(grammar), terminals = (size_t)grammar->terminal_count;
    if (!budget_allows(budget, LIMIT_MEMORY, 2 * matrix_bytes(rows, terminals)))
        return NULL;
    Sets *sets = allocate(1, sizeof *sets);
    *sets = (Sets){grammar, bits_width(terminals), find_nullable(grammar),
                   matrix_new(rows, terminals), matrix_new(rows, terminals)};
    compute_first(sets);
    compute_follow(sets);
    return sets;
}

void sets_free(Sets *sets) {
    if (!sets)
        return;
    free(sets->nullable);
    free(sets->first.bits);
    free(sets->follow.bits);
    free(sets);
}
