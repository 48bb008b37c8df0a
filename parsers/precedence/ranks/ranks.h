/* Which conflicts of the table precedence declarations settle. With E -> E + E | E * E | id, the
 * cell for + and * holds both < and >. Given %left + and then %left *, only < stays. */
#pragma once

#include "parsers/precedence/ranks/choices.h"

/* How a terminal is used, which decides whether a declaration can speak for all its uses. */
typedef struct {
    bool opens, closes;           /* it is the first, or the last, symbol of some rule */
    bool awaits_operand;          /* some rule ends with it and a nonterminal */
    Precedence loosest, tightest; /* among those rules */
} TerminalRole;

typedef struct {
    const Grammar *grammar;
    TerminalRole *roles;
    LalrChoices lalr;
} Ranks;

/* For an operator grammar. False past the budget, with nothing to release. */
bool find_ranks(Ranks *ranks, const Grammar *grammar, Budget *budget);
void ranks_free(Ranks *ranks);

/* Whether to shift `right` or to reduce first; PREFER_UNKNOWN if the conflict must stay. */
Preference declared_choice(const Ranks *ranks, Symbol left, Symbol right);
