#include "parsers/ll1/fit/dangling_else.h"

#include <stdlib.h>

#include "parsers/grammar/rewrite/layers.h"
#include "parsers/grammar/rewrite/marks.h"

typedef struct {
    size_t shifts, others;
    LrCell cell;
} Choices;

static void count_declared_choices(const LrTable *lalr, int state, int index, Choices *choices) {
    const Grammar *grammar = lalr->grammar;
    const Rule *rule = &grammar->rules[lalr->automaton->states.items[state].reductions[index]];
    if (has_right_operand(rule) && has_rival_operators(grammar, rule->lhs))
        return;
    FOR_EACH_BIT (terminal, lr_lookahead(lalr, state, index), lalr->sets->width) {
        lr_cell(lalr, state, terminal, &choices->cell);
        if (choices->cell.is_resolved)
            ++*(choices->cell.shift.kind == LR_SHIFT ? &choices->shifts : &choices->others);
    }
}

bool settles_by_shifting(const LrTable *lalr) {
    Choices choices = {lalr->shift_reduce, .others = lalr->reduce_reduce};
    for (int state = 0; state < (int)lalr->automaton->states.count; state++)
        for (int i = 0; i < lalr->automaton->states.items[state].reduction_count; i++)
            count_declared_choices(lalr, state, i, &choices);
    free(choices.cell.rules.items);
    return choices.shifts > 0 && choices.others == 0;
}

/* Each of the user's nonterminals has a mark in every rule; one that a rewrite made may not. */
static bool has_mark(const Grammar *original, const Grammar *grammar, const Rule *rule) {
    for (int i = 0; i < rule->length; i++)
        if (mark_word(grammar, rule->rhs[i]) ||
            grammar_find(original, symbol_name(grammar, rule->rhs[i])) != NO_SYMBOL)
            return true;
    return false;
}

static void yield_to_shifts(const Ll1Table *table, int number, const Bits *own_first, Arcs *cells) {
    const Grammar *grammar = table->grammar;
    const SymbolInfo *info = &grammar->symbols[grammar->rules[number].lhs];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *other = &grammar->rules[info->rules[i]];
        if (other->length > 0 && is_terminal(grammar, other->rhs[0]) &&
            !bits_has(own_first, other->rhs[0]) &&
            bits_has(matrix_row(table->first_plus, number), other->rhs[0]))
            LIST_PUSH(*cells, (Arc){number, other->rhs[0]});
    }
}

void list_dangling_cells(const Ll1Table *table, const Grammar *original, Arcs *cells) {
    const Grammar *grammar = table->grammar;
    for (int number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        Bits *first = allocate(table->sets->width, sizeof *first);
        if (add_first(table->sets, rule->rhs, rule->length, first) &&
            has_mark(original, grammar, rule))
            yield_to_shifts(table, number, first, cells);
        free(first);
    }
}
