#include "parsers/generator/load.h"

#include <stdlib.h>
#include <string.h>

/* OP1 -> ADD | SUB keeps E -> E OP1 E1 from being an operator rule. */
Grammar *inline_operators(Builtin *builtin, Grammar *grammar) {
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++) {
        if (only_names_terminals(grammar, symbol)) {
            Rewritten inlined = inline_nonterminal(grammar, symbol, &builtin->budget);
            return inline_operators(builtin, take_rewritten(builtin, grammar, inlined));
        }
    }
    return grammar;
}

/* The scanner makes a + or - a sign where an operand is due: in a rule, that is at its start. */
static TokenKind token_for(const Builtin *builtin, const char *name, bool starts_rule) {
    if (strcmp(name, "UNUM") == 0)
        return TOKEN_NUMBER;
    for (TokenKind kind = TOKEN_NUMBER; kind < TOKEN_KIND_COUNT; kind++) {
        if (strcmp(name, token_kind_name(kind)) != 0 &&
            strcmp(name, token_kind_spelling(kind)) != 0)
            continue;
        if (starts_rule && (kind == TOKEN_SUB || kind == TOKEN_ADD))
            return kind == TOKEN_SUB ? TOKEN_NEG : TOKEN_POS;
        return kind;
    }
    refuse(builtin, "the terminal '%s' is no token of lexer/token.h", name);
}

static const char *bound_name(const Builtin *builtin, const Grammar *grammar, const Rule *rule,
                              int position) {
    const char *name = symbol_name(grammar, rule->rhs[position]);
    if (!is_terminal(grammar, rule->rhs[position]))
        return name;
    return token_kind_name(token_for(builtin, name, position == 0));
}

/* As in NUM -> SUB UNUM, where the number needs a node besides the rule's own. */
static bool has_embedded_number(const Builtin *builtin, const Grammar *grammar) {
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 1; i < rule->length; i++)
            if (strcmp(bound_name(builtin, grammar, rule, i), "NUMBER") == 0)
                return true;
    return false;
}

Grammar *bind_to_tokens(const Builtin *builtin, Grammar *grammar) {
    GrammarBuilder builder = {0};
    bool wraps_numbers = has_embedded_number(builtin, grammar);
    for (int r = 1; r < grammar->rule_count; r++) {
        const Rule *rule = &grammar->rules[r];
        if (rule->mark && first_terminal(grammar, rule) == rule->length)
            refuse(builtin, "%s has a mark but no terminal to put it at", rule_text(grammar, r));
        int *rhs = allocate((size_t)rule->length, sizeof *rhs);
        const char *mark = rule->mark;
        for (int i = 0; i < rule->length; i++) {
            const char *name = bound_name(builtin, grammar, rule, i);
            bool wrapped = wraps_numbers && strcmp(name, "NUMBER") == 0;
            rhs[i] = builder_symbol(&builder, wrapped ? "literal" : name);
            mark = wrapped && rule->length == 1 ? NULL : mark;
        }
        int lhs = builder_symbol(&builder, symbol_name(grammar, rule->lhs));
        builder_rule(&builder, lhs, rhs, rule->length)->mark = mark;
        free(rhs);
    }
    if (wraps_numbers) {
        int number = builder_symbol(&builder, "NUMBER");
        builder_rule(&builder, builder_symbol(&builder, "literal"), &number, 1)->mark = "leaf";
    }
    Grammar *bound = builder_finish(&builder);
    grammar_free(grammar);
    return bound;
}

/* Whether `other` is `rule` with `terminal` at one position. */
static bool is_variant(const Rule *rule, const Rule *other, int position, Symbol terminal) {
    bool same = rule->lhs == other->lhs && rule->length == other->length &&
                strcmp(rule->mark ? rule->mark : "", other->mark ? other->mark : "") == 0;
    for (int i = 0; same && i < rule->length; i++)
        same = other->rhs[i] == (i == position ? terminal : rule->rhs[i]);
    return same;
}

static bool can_replace(const Grammar *grammar, Symbol terminal, Symbol replacement) {
    const Rule *end = grammar->rules + grammar->rule_count;
    for (const Rule *rule = grammar->rules; rule < end; rule++) {
        for (int i = 0; i < rule->length; i++) {
            const Rule *other = grammar->rules;
            while (rule->rhs[i] == terminal && other < end &&
                   !is_variant(rule, other, i, replacement))
                other++;
            if (other == end)
                return false;
        }
    }
    return true;
}

/* The name of the merged symbol, for the caller to free; NULL unless this is its first member. */
static char *merged_name(const Grammar *grammar, Symbol symbol) {
    if (!is_terminal(grammar, symbol))
        return format_string("%s", symbol_name(grammar, symbol));
    Text name = {0};
    for (Symbol other = 0; other < grammar->end; other++) {
        if (!can_replace(grammar, symbol, other) || !can_replace(grammar, other, symbol))
            continue;
        if (other < symbol)
            return NULL;
        text_join(&name, "|", symbol_name(grammar, other));
    }
    return text_take(&name);
}

Grammar *merge_terminals(const Grammar *grammar) {
    GrammarBuilder builder = {0};
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        Ints rhs = {0};
        for (int i = 0; i < rule->length; i++) {
            char *name = merged_name(grammar, rule->rhs[i]);
            if (name)
                LIST_PUSH(rhs, builder_symbol(&builder, name));
            free(name);
        }
        int lhs = builder_symbol(&builder, symbol_name(grammar, rule->lhs));
        if (rhs.count == (size_t)rule->length)
            builder_rule(&builder, lhs, rhs.items, rule->length)->mark = rule->mark;
        free(rhs.items);
    }
    return builder_finish(&builder);
}
