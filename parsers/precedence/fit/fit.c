#include <stdlib.h>

#include "parsers/common/tokens.h"
#include "parsers/grammar/builder.h"
#include "parsers/lr/fit/operators.h"
#include "parsers/lr/lr.h"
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

static bool loses_a_symbol(const Grammar *grammar, const Rule *rule, const Grammar *inlined) {
    bool loses = grammar_find(inlined, symbol_name(grammar, rule->lhs)) == NO_SYMBOL;
    for (int i = 0; i < rule->length; i++)
        loses |= grammar_find(inlined, symbol_name(grammar, rule->rhs[i])) == NO_SYMBOL;
    return loses;
}

static bool settles_inlined_rule(const LrTable *table, int state, const Grammar *inlined) {
    const LrState *items = &table->automaton->states.items[state];
    LrCell cell = {0};
    bool does = false;
    for (int i = 0; i < items->reduction_count; i++) {
        if (!loses_a_symbol(table->grammar, &table->grammar->rules[items->reductions[i]], inlined))
            continue;
        FOR_EACH_BIT (terminal, lr_lookahead(table, state, i), table->sets->width) {
            lr_cell(table, state, terminal, &cell);
            does |= cell.is_resolved;
        }
    }
    free(cell.rules.items);
    return does;
}

/* Inlining changes a rule's last terminal, and with it its precedence. That is the point of it for
 * E -> E OP E; but where the declarations already settle every conflict, they must keep their
 * meaning. */
static bool upsets_declarations(const Grammar *grammar, const Grammar *inlined, Budget budget) {
    if (!has_ranked_rule(grammar))
        return false;
    Lalr lalr = lalr_new(grammar, &budget);
    bool upsets = !lalr.table;
    if (lalr.table && lalr.table->conflict_count == 0)
        for (int state = 0; state < (int)lalr.automaton->states.count && !upsets; state++)
            upsets = settles_inlined_rule(lalr.table, state, inlined);
    lalr_free(&lalr);
    return upsets;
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
    if (result && upsets_declarations(fit->grammar, result, fit->budget))
        grammar_free(result);
    else if (result)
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
    fit->signs = filled_ints((size_t)fit->grammar->terminal_count, NO_SYMBOL);
    minus = token_terminal(fit->grammar, TOKEN_SUB);
    if (minus != NO_SYMBOL)
        fit->signs[minus] = token_terminal(fit->grammar, TOKEN_NEG);
}

void precedence_fit(Fit *fit) {
    /* Declarations must meet the same rules as they do under LALR(1). */
    if (has_ranked_rule(fit->grammar))
        lr_fit(fit);
    if (fit->refusal)
        return;
    inline_operator_names(fit);
    if (fit->knows_signs && !find_non_operator_rule(fit->grammar))
        separate_sign(fit);
}
