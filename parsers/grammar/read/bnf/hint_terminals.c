/* Lexemes that may have been split wrongly, or not at all. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf/hints.h"

#define BRACKETS "()[]{}"

/* With this many letters and digits as terminals, any keyword can be spelled from them. */
enum { ALPHABET_SIZE = 10 };

static bool is_symbol(GrammarBuilder *builder, const char *text, size_t length) {
    return builder_find(builder, KIND_NAME, text, length) != NO_SYMBOL;
}

static bool has_alphabet(const GrammarBuilder *builder) {
    int count = 0;
    for (size_t i = 0; i < builder->symbols.count; i++) {
        const SymbolInfo *info = &builder->symbols.items[i];
        count += !info->rule_count && isalnum((unsigned char)info->name[0]) && !info->name[1];
    }
    return count >= ALPHABET_SIZE;
}

static bool splits_into_symbols(GrammarBuilder *builder, const char *lexeme, Splitter split) {
    if (!lexeme[split(lexeme)])
        return false;
    for (; *lexeme; lexeme += split(lexeme))
        if (!is_symbol(builder, lexeme, split(lexeme)))
            return false;
    return true;
}

/* How a terminal falls into several symbols, or NULL. Operators such as <= are left alone. */
static Splitter run_together(GrammarBuilder *builder, const char *lexeme, bool may_spell) {
    if (!lexeme[strspn(lexeme, "+-*/=<>!&|^%~.:?#@\\")])
        return NULL;
    if (splits_into_symbols(builder, lexeme, spaced_symbol_length))
        return spaced_symbol_length;
    if (may_spell && splits_into_symbols(builder, lexeme, compact_symbol_length))
        return compact_symbol_length;
    /* As in id; and f(x), where a part may occur nowhere else. */
    const char *rest = lexeme + spaced_symbol_length(lexeme);
    bool is_punctuated = is_name_byte(*lexeme) ? strspn(rest, BRACKETS ";,") > 0
                                               : strchr(BRACKETS, *lexeme) && is_name_byte(*rest);
    return is_punctuated ? spaced_symbol_length : NULL;
}

static void note_run(const SymbolInfo *info, Splitter split, Messages *messages) {
    Text parts = {0};
    for (const char *at = info->name; *at; at += split(at))
        text_format(&parts, "%s%.*s", parts.length ? " " : "", (int)split(at), at);
    give_hint(messages, MESSAGE_NOTE, info->offset,
              "read '%s' as one terminal; write '%s' if it is several symbols, or quote it",
              info->name, parts.bytes);
    free(parts.bytes);
}

/* Whether each use is a whole alternative, and not its nonterminal's only one. */
static bool always_stands_alone(const GrammarBuilder *builder, int symbol) {
    bool is_used = false;
    for (size_t i = 0; i < builder->rules.count; i++) {
        const Rule *rule = &builder->rules.items[i];
        for (int at = 0; at < rule->length; at++) {
            if (rule->rhs[at] != symbol)
                continue;
            if (rule->length > 1 || builder->symbols.items[rule->lhs].rule_count == 1)
                return false;
            is_used = true;
        }
    }
    return is_used;
}

static bool may_mean_empty(GrammarBuilder *builder, int symbol) {
    const char *name = builder->symbols.items[symbol].name;
    /* After a, b, c and d, it is just the next letter. */
    if (strcmp(name, "e") == 0 && is_symbol(builder, "d", 1))
        return false;
    return is_listed("e empty EPS Eps LAMBDA ∊ є Є ℇ Ɛ € ∅", name) &&
           always_stands_alone(builder, symbol);
}

static void note_possible_epsilon(Messages *messages, size_t offset, const char *text) {
    give_hint(messages, MESSAGE_NOTE, offset,
              "read '%s' as a terminal; if it stands for ε, use --empty '%s'", text, text);
}

bool may_spell_epsilon(const char *text) {
    return is_listed("@ # $ ~ ^ & null NULL 空 ξ", text);
}

/* Whether it has rules, is quoted or declared, or stands beside another symbol. */
static bool is_ordinary_symbol(GrammarBuilder *builder, const char *name) {
    int symbol = builder_find(builder, KIND_NAME, name, strlen(name));
    if (symbol == NO_SYMBOL)
        return false;
    for (const Rule *rule = builder->rules.items;
         rule < builder->rules.items + builder->rules.count; rule++)
        for (int at = 0; at < rule->length && rule->length > 1; at++)
            if (rule->rhs[at] == symbol)
                return true;
    return builder->symbols.items[symbol].rule_count > 0 ||
           builder->symbols.items[symbol].is_declared;
}

void hint_at_leading_bar(Messages *messages, size_t offset) {
    give_hint(messages, MESSAGE_NOTE, offset,
              "this '|' has nothing before it, which adds an empty alternative; drop it, or write "
              "ε if that is meant");
}

void hint_at_empty_alternatives(const Outline *outline, Nonterminals nonterminals,
                                Messages *messages) {
    Interner examined = {0};
    Text text = {0};
    for (size_t i = 0; i < outline->productions.count; i++) {
        const Lexeme *first = outline->productions.items[i].first,
                     *end = outline->productions.items[i].end;
        if (first->kind == LEXEME_BAR && first[-1].kind == LEXEME_ARROW)
            hint_at_leading_bar(messages, first->offset);
        if (end != first + 1 || first->kind != LEXEME_BARE ||
            !may_spell_epsilon(lexeme_text(outline->lexemes, *first, &text)))
            continue;
        size_t known = examined.keys.count;
        if ((size_t)intern(&examined, text.bytes, text.length) == known &&
            !is_ordinary_symbol(nonterminals.builder, text.bytes)) {
            note_possible_epsilon(messages, first->offset, text.bytes);
            messages->faint_hints++;
        }
    }
    interner_free(&examined);
    free(text.bytes);
}

void hint_at_terminals(Nonterminals nonterminals, const Interner *noted, Messages *messages) {
    GrammarBuilder *builder = nonterminals.builder;
    bool may_spell = !has_alphabet(builder);
    for (int symbol = nonterminals.count; symbol < (int)builder->symbols.count; symbol++) {
        const SymbolInfo *info = &builder->symbols.items[symbol];
        if (info->is_declared || info->is_angled ||
            interner_find(noted, info->name, strlen(info->name)) >= 0)
            continue;
        Splitter split = run_together(builder, info->name, may_spell);
        if (split)
            note_run(info, split, messages);
        else if (may_mean_empty(builder, symbol))
            note_possible_epsilon(messages, info->offset, info->name);
    }
}

/* Textbooks take terminals from the two ends of the alphabet, and words need its middle. */
static bool looks_like_word(const char *run, size_t length) {
    if (length == 2)
        return is_listed("if do or", (char[]){run[0], run[1], '\0'});
    bool has_vowel = false, has_middle = false;
    for (size_t i = 0; i < length; i++) {
        has_vowel |= strchr("aeiou", run[i]) != NULL;
        has_middle |= run[i] >= 'l' && run[i] <= 'u';
    }
    return has_vowel && has_middle && length > compact_symbol_length(run);
}

const char *find_english_word(const char *text, size_t *length) {
    for (; *text; text += *length ? *length : 1) {
        *length = strspn(text, "abcdefghijklmnopqrstuvwxyz");
        if (looks_like_word(text, *length))
            return text;
    }
    return NULL;
}
