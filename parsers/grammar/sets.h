/* Nullable, FIRST and FOLLOW. A set is a row of `width` words with a bit for each terminal; FIRST
 * never holds ε, which `nullable` stands for. */
#pragma once

#include "lexer/base/budget.h"
#include "parsers/grammar/grammar.h"

typedef struct {
    const Grammar *grammar;
    size_t width;
    bool *nullable; /* for every symbol */
    BitMatrix first, follow;
} Sets;

/* NULL past the budget. */
Sets *sets_new(const Grammar *grammar, Budget *budget);
void sets_free(Sets *sets);

static inline const Bits *first_set(const Sets *sets, Symbol nonterminal) {
    return matrix_row(sets->first, nonterminal_index(sets->grammar, nonterminal));
}

static inline const Bits *follow_set(const Sets *sets, Symbol nonterminal) {
    return matrix_row(sets->follow, nonterminal_index(sets->grammar, nonterminal));
}

/* Adds FIRST of a string of symbols to `set`, and tells whether the string is nullable. */
bool add_first(const Sets *sets, const Symbol *symbols, int count, Bits *set);
