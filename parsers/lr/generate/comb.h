/* Sparse rows packed into one array, by row displacement: each row is slid along until its cells
 * fall into the gaps that others have left, like the teeth of two combs.
 *
 *     row 0    a . b .            cells    a c b d       the cell of row r and column c
 *     row 1    c . d .            columns  0 0 2 2       is cells[bases[r] + c], provided that
 *                                 bases    0 1           columns[bases[r] + c] is c
 *
 * Only equal rows have the same base, which is what makes that test enough. */
#pragma once

#include "lexer/base/digraph.h"

/* A base plus any column is within the arrays. A gap has the column `width`, and the cell 0. */
typedef struct {
    int *bases, *cells, *columns;
    size_t size;
} Comb;

/* A row has an arc from each of its columns, in rising order, to the cell there. */
Comb comb_new(const Arcs *rows, size_t count, int width);
void comb_free(Comb *comb);
