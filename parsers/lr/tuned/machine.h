/* The LR parser of lr/parse.c, tuned for whole files. It records no steps, and ACTION and GOTO are
 * one array with a row for each state, so that a move is one lookup:
 *
 *     cells[row + symbol]     above 0   shift, or go, to the state whose row starts there
 *                             below 0   reduce by the rule of that number, negated
 *                             0         an error
 *
 * `shortcuts` is the same table for a parse that builds no tree. A move to a state that could only
 * reduce by A -> X goes straight on to the state for A. A reduction is ~(left side, length - 1),
 * and 0 says to look in `cells`. */
#pragma once

#include "parsers/common/recogniser.h"
#include "parsers/lr/fit/resolved.h"

enum { LENGTH_BITS = 8, LENGTH_MASK = (1 << LENGTH_BITS) - 1 };

typedef struct {
    int length;
    Symbol lhs;
} Reduction;

typedef struct {
    const Grammar *grammar;
    int *cells, *shortcuts;
    Reduction *reductions; /* for each rule */
    bool may_go_round;     /* conflicts were settled, so reductions may never end */
} DenseTable;

/* From a table with LR_DEFAULTS_NONE. False past the budget. Either way, free it. */
bool dense_table_fill(DenseTable *dense, const ResolvedTable *resolved, Budget *budget);
void dense_table_free(DenseTable *dense);

/* Without a tree, its memory grows only with the depth of the stack. */
Recogniser *lr_recogniser(const DenseTable *table, bool wants_tree, size_t most_bytes);
