/* The LR parser of lr/parse.c, tuned for whole files. It records no steps, and ACTION and GOTO are
 * one array with a row for each state, so that a move is one lookup:
 *
 *     cells[row + symbol]     above 0   shift, or go, to the state whose row starts there
 *                             below 0   reduce by the rule of that number, negated
 *                             0         an error
 */
#pragma once

#include "parsers/common/recogniser.h"
#include "parsers/lr/fit/resolved.h"

typedef struct {
    int length;
    Symbol lhs;
} Reduction;

typedef struct {
    const Grammar *grammar;
    int *cells;
    Reduction *reductions; /* for each rule */
    bool may_go_round;     /* conflicts were settled, so reductions may never end */
} DenseTable;

/* From a table with LR_DEFAULTS_NONE. False past the budget. Either way, free it. */
bool dense_table_fill(DenseTable *dense, const ResolvedTable *resolved, Budget *budget);
void dense_table_free(DenseTable *dense);

/* Without a tree, its memory grows only with the depth of the stack. */
Recogniser *lr_recogniser(const DenseTable *table, bool wants_tree, size_t most_bytes);
