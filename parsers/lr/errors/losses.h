/* What a table loses when each conflict goes one way, by a declaration or by default. Under
 * %left ';', the parser for
 *
 *     top -> list ; e        list -> i | i ; list
 *
 * always reduces list -> i before a ';'. It never gets to the state for list -> i ; • list, so that
 * rule is never reduced, and i ; i ; e is rejected. */
#pragma once

#include "parsers/lr/table.h"

typedef struct {
    bool *is_reached; /* for each state */
    Ints unreduced;   /* rules, in order; not those that no sentence needs anyway */
} Losses;

Losses find_losses(const LrTable *table);
void losses_free(Losses *losses);

/* Whether the table has no conflict, and yet a rule that it never reduces. */
bool strands_a_rule(const LrTable *table);
