#include "parsers/precedence/table.h"

#include <stdlib.h>

#include "parsers/precedence/ranks/ranks.h"

/* Where two nonterminals stand side by side, or -1. */
static int find_adjacent(const Grammar *grammar, const Rule *rule) {
    for (int i = 0; i + 1 < rule->length; i++)
        if (!is_terminal(grammar, rule->rhs[i]) && !is_terminal(grammar, rule->rhs[i + 1]))
            return i;
    return -1;
}

int find_non_operator_rule(const Grammar *grammar) {
    for (int rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].length == 0 || find_adjacent(grammar, &grammar->rules[rule]) >= 0)
            return rule;
    return 0;
}

char *non_operator_text(const Grammar *grammar, int rule) {
    const Symbol *rhs = grammar->rules[rule].rhs;
    int at = find_adjacent(grammar, &grammar->rules[rule]);
    char *shown = rule_text(grammar, rule);
    char *text = at < 0
                     ? format_string("%s is empty", shown)
                     : format_string("%s has %s next to %s", shown, symbol_name(grammar, rhs[at]),
                                     symbol_name(grammar, rhs[at + 1]));
    free(shown);
    return text;
}

/* FIRSTVT(A) holds a for A -> a... and A -> B a..., and holds FIRSTVT(B) for A -> B.... LASTVT is
 * its mirror image. */
static BitMatrix outer_terminals(const Grammar *grammar, bool from_end) {
    BitMatrix sets = matrix_new(nonterminal_count(grammar), grammar->terminal_count);
    Arcs holds = {0};
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        int row = nonterminal_index(grammar, rule->lhs);
        for (int i = 0; i < rule->length; i++) {
            Symbol symbol = rule->rhs[from_end ? rule->length - 1 - i : i];
            if (is_terminal(grammar, symbol)) {
                bits_add(matrix_row(sets, row), symbol);
                break;
            }
            LIST_PUSH(holds, (Arc){row, nonterminal_index(grammar, symbol)});
        }
    }
    propagate_sets(nonterminal_count(grammar), &holds, sets);
    return sets;
}

/* For terminals a and b, and a nonterminal X, side by side in a rule:
 *
 *     a b  or  a X b     a = b, as they are reduced together
 *     a X                a < each terminal of FIRSTVT(X), as X is reduced first
 *     X b                each terminal of LASTVT(X) > b, likewise
 *
 * `greater` is kept by column, so that both it and `less` are filled a whole set at a time. */
static void relate_neighbours(PrecedenceTable *table, const Symbol *symbols, int count) {
    const Grammar *grammar = table->grammar;
    size_t width = table->less.width;
    for (int i = 0; i + 1 < count; i++) {
        Symbol left = symbols[i], right = symbols[i + 1];
        if (!is_terminal(grammar, left)) {
            bits_unite(matrix_row(table->greater, right),
                       matrix_row(table->lastvt, nonterminal_index(grammar, left)), width);
        } else if (is_terminal(grammar, right)) {
            bits_add(matrix_row(table->equal, left), right);
        } else {
            bits_unite(matrix_row(table->less, left),
                       matrix_row(table->firstvt, nonterminal_index(grammar, right)), width);
            if (i + 2 < count)
                bits_add(matrix_row(table->equal, left), symbols[i + 2]);
        }
    }
}

static void keep_only(PrecedenceTable *table, Symbol left, Symbol right, Preference choice) {
    if (choice != PREFER_SHIFT) {
        bits_remove(matrix_row(table->less, left), right);
        bits_remove(matrix_row(table->equal, left), right);
    }
    if (choice != PREFER_REDUCE)
        bits_remove(matrix_row(table->greater, right), left);
    table->resolved_count++;
}

static bool is_conflict(int relation) {
    return (relation & (relation - 1)) != 0;
}

static void settle_cell(PrecedenceTable *table, const Ranks *ranks, Symbol left, Symbol right) {
    int relation = precedence_relation(table, left, right);
    if (!is_conflict(relation))
        return;
    bool is_choice = relation == (RELATION_LESS | RELATION_GREATER) ||
                     relation == (RELATION_EQUAL | RELATION_GREATER);
    Preference choice = is_choice ? declared_choice(ranks, left, right) : PREFER_UNKNOWN;
    if (choice != PREFER_UNKNOWN)
        keep_only(table, left, right, choice);
    else if (table->conflict_count++ < MOST_LISTED_CONFLICTS)
        LIST_PUSH(table->conflicts, (PrecedenceConflict){left, right});
}

static void find_conflicts(PrecedenceTable *table, const Ranks *ranks) {
    size_t width = table->less.width;
    for (Symbol left = 0; left < table->grammar->terminal_count; left++) {
        Bits *shifted = allocate(width, sizeof *shifted);
        bits_unite(shifted, matrix_row(table->less, left), width);
        bits_unite(shifted, matrix_row(table->equal, left), width);
        FOR_EACH_BIT (right, shifted, width)
            settle_cell(table, ranks, left, right);
        free(shifted);
    }
}

PrecedenceTable *precedence_table_new(const Grammar *grammar, Budget *budget) {
    size_t terminals = (size_t)grammar->terminal_count;
    size_t rows = 2 * (size_t)nonterminal_count(grammar) + 3 * terminals;
    if (!budget_allows(budget, LIMIT_MEMORY, matrix_bytes(rows, terminals)))
        return NULL;
    Ranks ranks;
    if (!find_ranks(&ranks, grammar, budget))
        return NULL;
    PrecedenceTable *table = allocate(1, sizeof *table);
    *table = (PrecedenceTable){.grammar = grammar,
                               .firstvt = outer_terminals(grammar, false),
                               .lastvt = outer_terminals(grammar, true),
                               .less = matrix_new(terminals, terminals),
                               .equal = matrix_new(terminals, terminals),
                               .greater = matrix_new(terminals, terminals)};
    relate_neighbours(table, (Symbol[]){grammar->end, grammar->start, grammar->end}, 3);
    for (int rule = 1; rule < grammar->rule_count; rule++)
        relate_neighbours(table, grammar->rules[rule].rhs, grammar->rules[rule].length);
    find_conflicts(table, &ranks);
    table->unheeded_rule = ranks.lalr.unheeded_rule;
    ranks_free(&ranks);
    return table;
}

void precedence_table_free(PrecedenceTable *table) {
    if (!table)
        return;
    free(table->firstvt.bits);
    free(table->lastvt.bits);
    free(table->less.bits);
    free(table->equal.bits);
    free(table->greater.bits);
    free(table->conflicts.items);
    free(table);
}

int precedence_relation(const PrecedenceTable *table, Symbol left, Symbol right) {
    if (right == NO_SYMBOL)
        return 0;
    return (bits_has(matrix_row(table->less, left), right) ? RELATION_LESS : 0) |
           (bits_has(matrix_row(table->equal, left), right) ? RELATION_EQUAL : 0) |
           (bits_has(matrix_row(table->greater, right), left) ? RELATION_GREATER : 0);
}

Symbol terminal_after(const PrecedenceTable *table, const Symbol *signs, Symbol last,
                      Symbol terminal) {
    Symbol sign = signs && terminal != NO_SYMBOL ? signs[terminal] : NO_SYMBOL;
    return precedence_relation(table, last, sign) ? sign : terminal;
}

int default_relation(int relations) {
    return relations & RELATION_EQUAL  ? RELATION_EQUAL
           : relations & RELATION_LESS ? RELATION_LESS
                                       : relations;
}

const char *relation_text(int relation) {
    static const char *const texts[] = {"", "<", "=", "<=", ">", "<>", "=>", "<=>"};
    return texts[relation];
}
