/* What precedence declarations do to a grammar is defined by its LALR(1) table. A method that ranks
 * operators by other means must first be sure that ranking operators is all that they do. */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/grammar/rewrite/layers.h"
#include "parsers/lr/table.h"

/* The LALR(1) table of a grammar, with what it is built from. */
typedef struct {
    Sets *sets;
    Automaton *automaton;
    LrTable *table; /* NULL past the budget */
} Lalr;

Lalr lalr_new(const Grammar *grammar, Budget *budget);
void lalr_free(Lalr *lalr);

/* Why the ranks of rival operators would not pick the trees that the table picks. */
Objection check_operators(const LrTable *table);
/* A conflict that declarations settle, and that is not between rival operators. */
Objection find_other_settled(const LrTable *table);

/* make_layers(), after those checks. The declarations stay only if they settle something else. */
Rewritten layer_operators(const Grammar *grammar, Budget *budget);
