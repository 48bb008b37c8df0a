#include "parsers/ll1/fit/attempt.h"

#include "parsers/ll1/fit/dangling_else.h"

bool attempt_tabulate(Attempt *attempt) {
    Fit *fit = attempt->fit;
    ll1_free(attempt->table);
    sets_free(attempt->sets);
    attempt->sets = sets_new(fit_source(fit), &fit->budget);
    attempt->table = attempt->sets ? ll1_new(attempt->sets, &fit->budget) : NULL;
    if (!attempt->table)
        return false;
    fit->overruled.count = fit->yielding.count = 0;
    list_forbidden_ends(&attempt->loops, fit_source(fit), &fit->overruled);
    ll1_overrule(attempt->table, &fit->overruled);
    if (attempt->dangling_else != ELSE_UNSETTLED) {
        Arcs *cells = attempt->dangling_else == ELSE_DECLARED ? &fit->overruled : &fit->yielding;
        list_dangling_cells(attempt->table, fit->original, cells);
        ll1_overrule(attempt->table, cells);
    }
    return true;
}

void attempt_free(Attempt *attempt) {
    ll1_free(attempt->table);
    sets_free(attempt->sets);
    operator_loops_free(&attempt->loops);
}
