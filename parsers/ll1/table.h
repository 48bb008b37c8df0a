/* The LL(1) table: cell [A, t] holds each rule of A that has t in its FIRST+ set. */
#pragma once

#include "parsers/grammar/sets.h"

typedef struct {
    Symbol nonterminal, terminal;
} Ll1Conflict;

typedef struct {
    const Grammar *grammar;
    const Sets *sets;
    BitMatrix first_plus;  /* a row for each rule: FIRST, and FOLLOW too if it is nullable */
    size_t conflict_count; /* cells with more than one rule */
    LIST(Ll1Conflict) conflicts;
    size_t resolved_count; /* cells that precedence declarations settled */
    Arcs yielding;         /* as in a Fit, which owns them */
} Ll1Table;

/* NULL past the budget. `sets` must outlive the table. */
Ll1Table *ll1_new(const Sets *sets, Budget *budget);
void ll1_free(Ll1Table *table);
/* Each arc leads from a rule to a terminal. Takes the rule out of that terminal's cell. */
void ll1_overrule(Ll1Table *table, const Arcs *cells);
/* The terminals for which a nonterminal has several rules, for the caller to free. */
Bits *ll1_crowded_cells(const Ll1Table *table, Symbol nonterminal);

/* The first rule in a cell, or 0 if the cell is empty. */
int ll1_rule(const Ll1Table *table, Symbol nonterminal, Symbol terminal);
/* Replaces the contents of `rules` by all the rules in a cell. */
void ll1_cell(const Ll1Table *table, Symbol nonterminal, Symbol terminal, Ints *rules);

/* Looks cells up for a parser. A row is searched rule by rule, so for a nonterminal with many rules
 * the answers are remembered. Start with the table and zeros. */
typedef struct {
    const Ll1Table *table;
    Interner questions;
    Ints answers;
} Predictor;

typedef struct {
    int rule;           /* 0 for an empty cell, a terminal, or a `next` of NO_SYMBOL */
    bool is_by_default; /* the cell holds others too */
} Prediction;

Prediction predict(Predictor *predictor, Symbol symbol, Symbol next);
/* The first of a symbol's rules, from its `from`th on, that is in the cell for `next`, as a
 * position among those rules; or -1, as it is too for a terminal or for a `next` of NO_SYMBOL. */
int predict_alternative(Predictor *predictor, Symbol symbol, int from, Symbol next);
void predictor_free(Predictor *predictor);
