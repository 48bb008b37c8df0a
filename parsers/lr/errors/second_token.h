/* Looking one token past a conflict. For s -> list , END and list -> a | a , list, the parser does
 * not know after `a` whether a comma goes on with the list:
 *
 *     action             reduces before the comma    then may see
 *     shift              nothing                     a
 *     reduce list -> a   list                        END
 *
 * No token is in both rows, so a second token would settle it. So may a rewrite of `list`. */
#pragma once

#include "parsers/lr/errors/routes.h"

typedef struct {
    /* Every stack that the automaton allows is counted, so a no may be wrong, but not a yes. */
    bool settles_it;
    Symbols reduced; /* the left sides, nearest to the conflict first; the caller frees the items */
} SecondToken;

/* `lalr` is the LALR(1) table and `routes` are those of its automaton. Past `steps` it says no. */
SecondToken try_second_token(const Routes *routes, const LrTable *lalr, LrConflict conflict,
                             size_t steps);
