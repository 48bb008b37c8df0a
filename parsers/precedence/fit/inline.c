#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/rewrite/substitute.h"
#include "parsers/precedence/fit/steps.h"

/* Each inlining copies the whole grammar. */
enum { MOST_INLINED = 200 };

typedef struct {
    const Grammar *grammar;
    bool only_names;
    const Interner *kept;
} Inliner;

static bool can_inline(const Inliner *inliner, Symbol symbol) {
    const Grammar *grammar = inliner->grammar;
    const char *name = symbol_name(grammar, symbol);
    return symbol != grammar->start && !is_on_right_side(grammar, symbol, symbol) &&
           interner_find(inliner->kept, name, strlen(name)) < 0 &&
           (!inliner->only_names || only_names_terminals(grammar, symbol));
}

/* Whether each rule of the symbol is empty or has a terminal at that end. */
static bool has_terminal_at_end(const Grammar *grammar, Symbol symbol, bool at_start) {
    const SymbolInfo *info = &grammar->symbols[symbol];
    for (int i = 0; i < info->rule_count; i++) {
        const Rule *rule = &grammar->rules[info->rules[i]];
        if (rule->length > 0 && !is_terminal(grammar, rule->rhs[at_start ? 0 : rule->length - 1]))
            return false;
    }
    return true;
}

/* Of two nonterminals side by side, one whose inlining puts a terminal between them; or NO_SYMBOL.
 * One that only names terminals makes the fewest rules. */
static Symbol separator_of(const Inliner *inliner, Symbol left, Symbol right) {
    const Grammar *grammar = inliner->grammar;
    bool may_left = has_terminal_at_end(grammar, left, false) && can_inline(inliner, left);
    bool may_right = has_terminal_at_end(grammar, right, true) && can_inline(inliner, right);
    if (may_left && may_right)
        return only_names_terminals(grammar, left) && !only_names_terminals(grammar, right) ? left
                                                                                            : right;
    return may_right ? right : may_left ? left : NO_SYMBOL;
}

/* A nonterminal whose inlining would mend a rule that is no operator rule, or NO_SYMBOL. */
static Symbol symbol_to_inline(const Inliner *inliner, const Rule *rule) {
    if (rule->length == 0)
        return can_inline(inliner, rule->lhs) ? rule->lhs : NO_SYMBOL;
    Symbol found = NO_SYMBOL;
    for (int i = 1; i < rule->length && found == NO_SYMBOL; i++)
        if (!is_terminal(inliner->grammar, rule->rhs[i - 1]) &&
            !is_terminal(inliner->grammar, rule->rhs[i]))
            found = separator_of(inliner, rule->rhs[i - 1], rule->rhs[i]);
    return found;
}

/* Empty rules go first, and before them any that cannot be mended, which spares all the work. */
static int rule_to_mend(const Inliner *inliner) {
    const Grammar *grammar = inliner->grammar;
    int first = 0;
    for (int rule = 1; rule < grammar->rule_count; rule++) {
        if (grammar->rules[rule].length == 0 && !can_inline(inliner, grammar->rules[rule].lhs))
            return rule;
        if (grammar->rules[rule].length == 0 && !first)
            first = rule;
    }
    return first ? first : find_non_operator_rule(grammar);
}

static bool inline_for(Fit *fit, const Inliner *inliner, int rule, Text *names) {
    Symbol symbol = symbol_to_inline(inliner, &fit->grammar->rules[rule]);
    if (symbol == NO_SYMBOL)
        return false;
    Rewritten next = inline_nonterminal(fit_source(fit), symbol, &fit->budget);
    free(next.refusal);
    if (!next.grammar)
        return false;
    text_join(names, ", ", symbol_name(fit->grammar, symbol));
    fit_adopt(fit, (Rewritten){.grammar = next.grammar}, NULL);
    return true;
}

Objection make_operator_grammar(Fit *fit, bool only_names, const Interner *kept) {
    Inliner inliner = {fit->grammar, only_names, kept};
    Text names = {0};
    int rule = rule_to_mend(&inliner);
    for (int count = 0; rule && count < MOST_INLINED && inline_for(fit, &inliner, rule, &names);
         count++) {
        inliner.grammar = fit->grammar;
        rule = rule_to_mend(&inliner);
    }
    if (names.length > 0) {
        text_add(&names, " inlined");
        fit_describe(fit, names.bytes);
    }
    free(names.bytes);
    if (!rule)
        return (Objection){0};
    Text text = {0};
    text_add(&text, "needs an operator grammar, but ");
    text_add_owned(&text, non_operator_text(fit->grammar, rule));
    return (Objection){text_take(&text), fit->grammar->rules[rule].offset};
}
