#include "parsers/common/fit.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/rewrite/marks.h"

Fit fit_new(const Grammar *grammar, FitOptions options, Budget budget) {
    Fit fit = {grammar, options, budget, .grammar = grammar};
    fit_restart(&fit, false);
    return fit;
}

static void drop_grammars(Fit *fit) {
    if (fit->grammar != fit->original)
        grammar_free((Grammar *)fit->grammar);
    grammar_free(fit->marked);
    free(fit->terminals);
}

void fit_free(Fit *fit) {
    drop_grammars(fit);
    free(fit->signs);
    free(fit->overruled.items);
    free(fit->yielding.items);
    free(fit->rewrite);
    free(fit->objection.text);
    free(fit->refusal);
}

/* Takes the grammar. */
static void replace_grammar(Fit *fit, Grammar *grammar, bool has_mark_symbols) {
    drop_grammars(fit);
    fit->marked = has_mark_symbols ? grammar : NULL;
    fit->grammar = has_mark_symbols ? without_marks(grammar) : grammar;
    fit->terminals = allocate((size_t)fit->original->terminal_count, sizeof *fit->terminals);
    for (Symbol terminal = 0; terminal < fit->original->end; terminal++) {
        Symbol found = grammar_find(fit->grammar, symbol_name(fit->original, terminal));
        fit->terminals[terminal] = found < fit->grammar->end ? found : NO_SYMBOL;
    }
    fit->terminals[fit->original->end] = fit->grammar->end;
}

void fit_restart(Fit *fit, bool numbers_rules) {
    fit_free(fit);
    *fit = (Fit){fit->original, fit->options, fit->budget, .grammar = fit->original,
                 .has_rule_numbers = numbers_rules};
    if (numbers_rules)
        replace_grammar(fit, with_rule_numbers(fit->original), false);
    if (fit->options.drops_useless)
        fit_adopt(fit, remove_useless(fit->grammar, &fit->budget), "useless symbols removed");
}

void fit_marks_as_symbols(Fit *fit) {
    replace_grammar(fit, with_marks_as_symbols(fit->grammar), true);
}

void fit_adopt(Fit *fit, Rewritten rewritten, const char *change) {
    if (rewritten.refusal) {
        free(fit->refusal);
        fit->refusal = format_string("to have %s, a rewrite %s", change, rewritten.refusal);
        rewritten_free(&rewritten);
        return;
    }
    replace_grammar(fit, rewritten.grammar, fit->marked != NULL);
    if (change)
        fit_describe(fit, change);
}

/* "A", then "A and B", then "A, B and C". */
void fit_describe(Fit *fit, const char *change) {
    static const char joint[] = " and ";
    char *before = fit->rewrite;
    const char *last = before ? strstr(before, joint) : NULL;
    if (last)
        fit->rewrite = format_string("%.*s, %s%s%s", (int)(last - before), before,
                                     last + strlen(joint), joint, change);
    else
        fit->rewrite = format_string("%s%s%s", before ? before : "", before ? joint : "", change);
    free(before);
}

Symbol fit_terminal(const Fit *fit, Symbol symbol) {
    if (symbol == NO_SYMBOL || !is_terminal(fit->original, symbol))
        return NO_SYMBOL;
    return fit->terminals ? fit->terminals[symbol] : symbol;
}
