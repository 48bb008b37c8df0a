#include "parsers/common/fit.h"

#include <stdlib.h>

Fit fit_new(const Grammar *grammar, Budget budget) {
    return (Fit){.original = grammar, .grammar = grammar, .budget = budget};
}

static void drop_rewritten(Fit *fit) {
    if (fit->grammar != fit->original)
        grammar_free((Grammar *)fit->grammar);
    free(fit->rewrite);
    free(fit->terminals);
}

void fit_free(Fit *fit) {
    drop_rewritten(fit);
    free(fit->refusal);
    free(fit->signs);
}

void fit_adopt(Fit *fit, Rewritten rewritten, const char *change) {
    if (rewritten.refusal) {
        fit->refusal = format_string("to have %s, a rewrite %s", change, rewritten.refusal);
        rewritten_free(&rewritten);
        return;
    }
    char *changes = fit->rewrite ? format_string("%s and %s", fit->rewrite, change)
                                 : format_string("%s", change);
    drop_rewritten(fit);
    fit->grammar = rewritten.grammar;
    fit->rewrite = changes;
    fit->terminals = allocate((size_t)fit->original->terminal_count, sizeof *fit->terminals);
    for (Symbol terminal = 0; terminal < fit->original->terminal_count; terminal++) {
        Symbol found = grammar_find(fit->grammar, symbol_name(fit->original, terminal));
        fit->terminals[terminal] = found < fit->grammar->end ? found : NO_SYMBOL;
    }
    fit->terminals[fit->original->end] = fit->grammar->end;
}

Symbol fit_terminal(const Fit *fit, Symbol symbol) {
    if (symbol == NO_SYMBOL || !is_terminal(fit->original, symbol))
        return NO_SYMBOL;
    return fit->terminals ? fit->terminals[symbol] : symbol;
}
