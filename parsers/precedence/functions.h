/* Precedence functions: numbers f(a) and g(b) that compare as the table relates a to b. They take
 * the table's place, but for its error entries. */
#pragma once

#include "parsers/precedence/table.h"

typedef struct {
    int *f, *g;  /* the least such numbers for each terminal; NULL where none exist */
    char *cycle; /* then the contradiction, such as "f(a) > g(b) = f(c) > g(d) = f(a)" */
} PrecedenceFunctions;

/* NULL past the budget. */
PrecedenceFunctions *functions_new(const PrecedenceTable *table, Budget *budget);
void functions_free(PrecedenceFunctions *functions);
