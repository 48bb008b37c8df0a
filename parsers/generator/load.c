#include "parsers/generator/load.h"

#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/builder.h"
#include "parsers/grammar/read/reader.h"
#include "parsers/precedence/precedence.h"

static Grammar *read_file(const BuiltinGrammar *builtin) {
    FILE *file = fopen(builtin->path, "r");
    char *text = NULL;
    size_t capacity = 0;
    ssize_t length = file ? getdelim(&text, &capacity, '\0', file) : -1;
    if (length < 0)
        refuse(builtin, "cannot read it");
    fclose(file);
    Reading reading = read_grammar(text, (size_t)length, NOTATION_SPACED);
    for (size_t i = 0; i < reading.messages.list.count; i++) {
        const Message *message = &reading.messages.list.items[i];
        if (message->level == MESSAGE_ERROR)
            refuse(builtin, "line %zu, column %zu: %s", message->line, message->column,
                   message->text);
    }
    messages_free(&reading.messages);
    free(text);
    return reading.grammar;
}

static const char *bound_name(const BuiltinGrammar *builtin, const Grammar *grammar,
                              const Rule *rule, int position) {
    const char *name = symbol_name(grammar, rule->rhs[position]);
    if (!is_terminal(grammar, rule->rhs[position]))
        return name;
    TokenSet tokens = terminal_tokens(grammar, rule->rhs[position]);
    if (__builtin_popcountll(tokens) != 1)
        refuse(builtin, "the terminal '%s' is no token of lexer/token.h", name);
    if (position == 0 && tokens & (TOKEN_BIT(ADD) | TOKEN_BIT(SUB)))
        refuse(builtin, "'%s' starts a rule, where the scanner gives POS or NEG instead", name);
    return token_kind_name((TokenKind)__builtin_ctzll(tokens));
}

/* As in NUM -> SUB UNUM, where the number needs a node besides the rule's own. */
static bool has_embedded_number(const BuiltinGrammar *builtin, const Grammar *grammar) {
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 1; i < rule->length; i++)
            if (strcmp(bound_name(builtin, grammar, rule, i), "NUMBER") == 0)
                return true;
    return false;
}

static Grammar *bind_to_tokens(const BuiltinGrammar *builtin, const Grammar *grammar) {
    GrammarBuilder builder = {0};
    bool wraps_numbers = has_embedded_number(builtin, grammar);
    for (int r = 1; r < grammar->rule_count; r++) {
        const Rule *rule = &grammar->rules[r];
        if (rule->mark && first_terminal(grammar, rule) == rule->length)
            refuse(builtin, "%s has a mark but no terminal to put it at", rule_text(grammar, r));
        if (rule->mark)
            shape_name(builtin, rule->mark); /* which refuses an unknown one */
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
    return builder_finish(&builder);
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

static Grammar *merge_terminals(const Grammar *grammar) {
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

/* Every built-in parser wants the grammar as operator precedence does: each operator in its own
 * rule, for a mark to point at, and a sign as a token of its own. */
BuiltinGrammar builtin_load(const char *path, const char *name) {
    BuiltinGrammar builtin = {.path = path, .name = name};
    Grammar *written = read_file(&builtin);
    Fit fit = fit_new(written, (FitOptions){.knows_signs = true}, default_budget());
    precedence_fit(&fit);
    builtin.grammar = bind_to_tokens(&builtin, fit.grammar);
    builtin.merged = merge_terminals(builtin.grammar);
    fit_free(&fit);
    grammar_free(written);
    return builtin;
}

void builtin_free(BuiltinGrammar *builtin) {
    grammar_free(builtin->grammar);
    grammar_free(builtin->merged);
}
