/* The LL(1) table: cell [A, t] holds each rule of A that has t in its FIRST+ set. */
#pragma once

#include "parsers/grammar/sets.h"

typedef struct {
    Symbol nonterminal, terminal;
} Ll1Conflict;

typedef struct {
    const Grammar *grammar;
    BitMatrix first_plus;  /* a row for each rule: FIRST, and FOLLOW too if it is nullable */
    size_t conflict_count; /* cells with more than one rule */
    LIST(Ll1Conflict) conflicts;
} Ll1Table;

/* NULL past the budget. */
Ll1Table *ll1_new(const Sets *sets, Budget *budget);
void ll1_free(Ll1Table *table);

/* The first rule in a cell, or 0 if the cell is empty. */
int ll1_rule(const Ll1Table *table, Symbol nonterminal, Symbol terminal);
/* Replaces the contents of `rules` by all the rules in a cell. */
void ll1_cell(const Ll1Table *table, Symbol nonterminal, Symbol terminal, Ints *rules);
/* One line that names the cell and its rules, for the caller to free. */
char *ll1_conflict_text(const Ll1Table *table, Ll1Conflict conflict);
