#include <stdlib.h>

#include "parsers/common/tokens.h"
#include "parsers/grammar/builder.h"
#include "parsers/precedence/precedence.h"

/* Each inlining copies the whole grammar. */
enum { MOST_INLINED = 32 };

/* A nonterminal that only names terminals, from the rule's first pair of adjacent ones, or
 * NO_SYMBOL. */
static Symbol name_to_inline(const Grammar *grammar, const Rule *rule) {
    for (int i = 1; i < rule->length; i++) {
        Symbol left = rule->rhs[i - 1], right = rule->rhs[i];
        if (is_terminal(grammar, left) || is_terminal(grammar, right))
            continue;
        if (only_names_terminals(grammar, right))
            return right;
        return only_names_terminals(grammar, left) ? left : NO_SYMBOL;
    }
    return NO_SYMBOL;
}

static void inline_operator_names(Fit *fit) {
    const Grammar *grammar = fit->grammar;
    Grammar *result = NULL;
    Text names = {0};
    for (int count = 0, rule; grammar && (rule = find_non_operator_rule(grammar)); count++) {
        Symbol name = name_to_inline(grammar, &grammar->rules[rule]);
        Rewritten next = {0};
        if (name != NO_SYMBOL && count < MOST_INLINED) {
            text_join(&names, ", ", symbol_name(grammar, name));
            next = inline_nonterminal(grammar, name, &fit->budget);
        }
        free(next.refusal);
        grammar_free(result);
        grammar = result = next.grammar;
    }
    text_add(&names, " inlined");
    if (result)
        fit_adopt(fit, (Rewritten){.grammar = result}, names.bytes);
    free(names.bytes);
}

static void separate_sign(Fit *fit) {
    const Grammar *grammar = fit->grammar;
    GrammarBuilder builder = {0};
    builder_copy_symbols(&builder, grammar);
    Symbol minus = token_terminal(grammar, TOKEN_SUB), sign = builder_symbol(&builder, "NEG");
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        Symbols rhs = {0};
        for (int i = 0; i < rule->length; i++)
            LIST_PUSH(rhs, i == 0 && rule->rhs[i] == minus ? sign : rule->rhs[i]);
        builder_rule(&builder, rule->lhs, rhs.items, rule->length)->mark = rule->mark;
        free(rhs.items);
    }
    fit_adopt(fit, (Rewritten){.grammar = builder_finish(&builder)},
              "the sign made a terminal of its own, NEG");
    fit->sign = token_terminal(fit->grammar, TOKEN_NEG);
}

void precedence_fit(Fit *fit) {
    inline_operator_names(fit);
    if (fit->knows_signs && !find_non_operator_rule(fit->grammar))
        separate_sign(fit);
}
