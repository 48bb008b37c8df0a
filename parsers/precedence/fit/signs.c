#include <stdlib.h>

#include "parsers/common/tokens.h"
#include "parsers/grammar/builder.h"
#include "parsers/precedence/fit/steps.h"

static bool follows_nonterminal(const Grammar *grammar, Symbol terminal) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 1; i < rule->length; i++)
            if (rule->rhs[i] == terminal && !is_terminal(grammar, rule->rhs[i - 1]))
                return true;
    return false;
}

/* For each terminal that needs one, adds its sign to the builder. */
static Symbol *add_signs(GrammarBuilder *builder, const Fit *fit, Text *names) {
    const Grammar *grammar = fit->grammar;
    Symbol *signs = filled_ints((size_t)grammar->terminal_count, NO_SYMBOL);
    for (int number = 1; number < grammar->rule_count; number++) {
        Symbol first = grammar->rules[number].rhs[0];
        if (!is_terminal(grammar, first) || signs[first] != NO_SYMBOL ||
            !follows_nonterminal(grammar, first))
            continue;
        /* The calculator's scanner has a sign for the minus alone. */
        if (fit->options.knows_signs && first != token_terminal(grammar, TOKEN_SUB))
            continue;
        const SymbolInfo *token = &grammar->symbols[first];
        signs[first] = fit->options.knows_signs
                           ? builder_symbol(builder, "NEG")
                           : builder_fresh_symbol(builder, "prefix", token->name);
        builder->symbols.items[signs[first]].precedence = token->precedence;
        text_join(names, ", ", builder->symbols.items[signs[first]].name);
    }
    return signs;
}

/* A mark may stand before the first symbol, so that is known from the rule without marks. */
static void copy_rules(GrammarBuilder *builder, const Fit *fit, const Symbol *signs) {
    const Grammar *source = fit_source(fit), *bare = fit->grammar;
    for (int number = 1; number < source->rule_count; number++) {
        const Rule *rule = &source->rules[number];
        Symbol first = number < bare->rule_count ? bare->rules[number].rhs[0] : bare->accept;
        Symbol sign = is_terminal(bare, first) ? signs[first] : NO_SYMBOL;
        Symbols rhs = {0};
        for (int i = 0; i < rule->length; i++) {
            LIST_PUSH(rhs, rule->rhs[i] == first && sign != NO_SYMBOL ? sign : rule->rhs[i]);
            sign = rule->rhs[i] == first ? NO_SYMBOL : sign;
        }
        Rule *copy = builder_rule(builder, rule->lhs, rhs.items, rule->length);
        copy->prec = rule->prec;
        copy->mark = rule->mark;
        copy->offset = rule->offset;
        free(rhs.items);
    }
}

/* Each rule keeps its number, so a sign is whatever stands where its token stood. */
static Symbol *find_signs(const Grammar *before, const Grammar *after) {
    Symbol *signs = filled_ints((size_t)after->terminal_count, NO_SYMBOL);
    for (int number = 1; number < before->rule_count; number++) {
        const Rule *old = &before->rules[number], *now = &after->rules[number];
        for (int i = 0; i < old->length; i++) {
            Symbol token = grammar_find(after, symbol_name(before, old->rhs[i]));
            if (token != now->rhs[i])
                signs[token] = now->rhs[i];
        }
    }
    return signs;
}

void separate_signs(Fit *fit) {
    GrammarBuilder builder = {0};
    Text names = {0};
    builder_copy_symbols(&builder, fit_source(fit));
    size_t known = builder.symbols.count;
    Symbol *signs = add_signs(&builder, fit, &names);
    size_t added = builder.symbols.count - known;
    copy_rules(&builder, fit, signs);
    free(signs);
    Grammar *separated = builder_finish(&builder);
    if (added > 0) {
        char *change = format_string(added == 1 ? "the sign made a terminal of its own, %s"
                                                : "the signs made terminals of their own, %s",
                                     names.bytes);
        fit->signs = find_signs(fit_source(fit), separated);
        fit_adopt(fit, (Rewritten){.grammar = separated}, change);
        free(change);
    } else {
        grammar_free(separated);
    }
    free(names.bytes);
}

/* Whether `last` can come straight before a token that is no sign, as in `last -` or at the end of
 * its left operand. */
static bool can_touch(const PrecedenceTable *table, Symbol last, Symbol terminal) {
    const Grammar *grammar = table->grammar;
    bool ends_operand = precedence_relation(table, last, terminal) & RELATION_GREATER;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] == last &&
                (i + 1 < rule->length ? rule->rhs[i + 1] == terminal : ends_operand))
                return true;
    return false;
}

Objection check_signs(const Fit *fit, const PrecedenceTable *table) {
    for (Symbol terminal = 0; fit->signs && terminal < table->grammar->end; terminal++)
        for (Symbol last = 0; last < table->grammar->end; last++)
            if (terminal_after(table, fit->signs, last, terminal) != terminal &&
                can_touch(table, last, terminal))
                return object_to_cell(table, last, terminal,
                                      "the second may or may not start an operand there");
    return (Objection){0};
}
