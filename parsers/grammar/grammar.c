#include "parsers/grammar/grammar.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/lexicon.h"

/* A run of more symbols than twice this is shown by its two ends. */
enum { SHOWN_AT_EACH_END = 50 };

void grammar_free(Grammar *grammar) {
    if (!grammar)
        return;
    lexicon_release(grammar->lexicon);
    free(grammar->symbols);
    free(grammar->rules);
    free(grammar->named);
    interner_free(&grammar->names);
    digraph_free(&grammar->rules_by_lhs);
    arena_free(&grammar->arena);
    free(grammar);
}

Symbol grammar_find(const Grammar *grammar, const char *name) {
    int found = interner_find(&grammar->names, name, strlen(name));
    return found < 0 ? NO_SYMBOL : grammar->named[found];
}

bool declares_precedence(const Grammar *grammar) {
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++)
        if (grammar->symbols[symbol].precedence.level > 0)
            return true;
    return false;
}

Preference compare_precedence(Precedence rule, Precedence terminal) {
    static const Preference on_a_tie[] = {[ASSOC_UNSPECIFIED] = PREFER_UNKNOWN,
                                          [ASSOC_LEFT] = PREFER_REDUCE,
                                          [ASSOC_RIGHT] = PREFER_SHIFT,
                                          [ASSOC_NONE] = PREFER_ERROR};
    if (!rule.level || !terminal.level)
        return PREFER_UNKNOWN;
    if (rule.level == terminal.level)
        return on_a_tie[terminal.associativity];
    return rule.level > terminal.level ? PREFER_REDUCE : PREFER_SHIFT;
}

static void join_symbols(Text *text, const Grammar *grammar, const Symbol *symbols, int count) {
    for (int i = 0; i < count; i++) {
        if (i == SHOWN_AT_EACH_END && count > 2 * SHOWN_AT_EACH_END) {
            text_format(text, " … (%d more) …", count - 2 * SHOWN_AT_EACH_END);
            i = count - SHOWN_AT_EACH_END;
        }
        text_join(text, " ", symbol_name(grammar, symbols[i]));
    }
}

char *symbols_text(const Grammar *grammar, const Symbol *symbols, int count) {
    Text text = {0};
    join_symbols(&text, grammar, symbols, count);
    if (count == 0)
        text_add(&text, "ε");
    return text_take(&text);
}

char *rule_text(const Grammar *grammar, int rule) {
    const Rule *shown = &grammar->rules[rule];
    Text text = {0};
    text_format(&text, "%s →%s", symbol_name(grammar, shown->lhs), shown->length ? "" : " ε");
    join_symbols(&text, grammar, shown->rhs, shown->length);
    return text_take(&text);
}

char *item_text(const Grammar *grammar, int rule, int dot) {
    const Rule *shown = &grammar->rules[rule];
    Text text = {0};
    text_format(&text, "%s →", symbol_name(grammar, shown->lhs));
    join_symbols(&text, grammar, shown->rhs, dot);
    text_add(&text, " •");
    join_symbols(&text, grammar, shown->rhs + dot, shown->length - dot);
    return text_take(&text);
}

char *terminals_text(const Grammar *grammar, const Bits *set, const char *separator) {
    Text text = {0};
    FOR_EACH_BIT (terminal, set, bits_width((size_t)grammar->terminal_count))
        text_join(&text, separator, symbol_name(grammar, terminal));
    return text_take(&text);
}
