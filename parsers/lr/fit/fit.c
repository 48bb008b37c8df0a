#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/lr/lr.h"

/* A nonterminal that derives no sentence can make a table reduce for ever, without a conflict. */
void lr_fit(Fit *fit) {
    const Grammar *grammar = fit->grammar;
    bool *productive = find_productive(grammar), *reachable = find_reachable(grammar);
    bool has_one = false;
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        has_one |= reachable[symbol] && !productive[symbol];
    free(productive);
    free(reachable);
    if (has_one) {
        fit->options.drops_useless = true;
        fit_restart(fit, false);
    }
}
