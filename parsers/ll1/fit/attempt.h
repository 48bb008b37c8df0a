/* One attempt to make a grammar LL(1): the fit as far as it has got, and its table. */
#pragma once

#include "parsers/common/fit.h"
#include "parsers/ll1/fit/climbing.h"
#include "parsers/ll1/table.h"

/* What settles a dangling else. */
typedef enum { ELSE_UNSETTLED, ELSE_DECLARED, ELSE_BY_DEFAULT } DanglingElse;

typedef struct {
    Fit *fit;
    DanglingElse dangling_else;
    OperatorLoops loops;
    Sets *sets;
    Ll1Table *table; /* of fit_source(), without the rules that are overruled or yield */
} Attempt;

/* Builds the table anew, and with it the fit's lists of those rules. False past the budget. */
bool attempt_tabulate(Attempt *attempt);
void attempt_free(Attempt *attempt);

/* A common prefix may hide in a nonterminal, as the id in S -> id = E | E with E -> id | num. This
 * replaces such a nonterminal by its rules and factors again,
 *
 *     S -> id S' | num      S' -> = E | ε
 *
 * until no conflict is left. False if it does not get there. */
bool bring_out_prefixes(Attempt *attempt);
