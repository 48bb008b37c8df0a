/* From an outline's lexemes to the symbols of a grammar. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf/hints.h"

typedef struct {
    const Outline *outline;
    Messages *messages;
    GrammarBuilder builder;
    Nonterminals nonterminals;
    Ints forms; /* for each nonterminal, a bit for each LexemeKind it has as a left side */
    bool has_angled_uses;
    Notation notation;
    bool may_guess;
    Interner noted; /* the spellings that a note has been about */
    Text text;
    Symbols rhs;
    const Lexeme *last_lhs;
    int last_lhs_symbol;
} Resolver;

static const char *text_of(Resolver *resolver, const Lexeme *lexeme) {
    return lexeme_text(resolver->outline->lexemes, *lexeme, &resolver->text);
}

static bool is_nonterminal(const Resolver *resolver, int symbol) {
    return symbol != NO_SYMBOL && symbol < resolver->nonterminals.count;
}

/* In <id> ::= "id", and in <if> ::= if <test>, the terminal is not the nonterminal. */
static bool is_namesake(const Resolver *resolver, int symbol, LexemeKind kind) {
    if (!is_nonterminal(resolver, symbol) || resolver->outline->lexemes->has_stops)
        return false;
    int forms = resolver->forms.items[symbol];
    if (kind == LEXEME_QUOTED)
        return !(forms & 1 << LEXEME_QUOTED);
    return kind == LEXEME_BARE && forms == 1 << LEXEME_ANGLED && resolver->has_angled_uses;
}

static int symbol_for(Resolver *resolver, const Lexeme *lexeme, const char *name, size_t length) {
    size_t known = resolver->builder.symbols.count;
    check_name_length(resolver->messages, lexeme->offset, length);
    int symbol = builder_symbol_of_kind(&resolver->builder, KIND_NAME, name, length);
    if (is_namesake(resolver, symbol, lexeme->kind))
        symbol = builder_symbol_of_kind(&resolver->builder, KIND_LITERAL, name, length);
    SymbolInfo *info = &resolver->builder.symbols.items[symbol];
    if (resolver->builder.symbols.count > known)
        info->offset = lexeme->offset;
    info->is_declared |= lexeme->kind == LEXEME_QUOTED && !resolver->outline->lexemes->has_stops;
    info->is_character |= lexeme->kind == LEXEME_QUOTED && length == 1;
    info->is_angled |= lexeme->kind == LEXEME_ANGLED;
    return symbol;
}

static int whole_symbol(Resolver *resolver, const Lexeme *lexeme) {
    const char *name = text_of(resolver, lexeme);
    if (!*name)
        add_error(resolver->messages, lexeme->offset, "expected a symbol, found the empty string");
    return symbol_for(resolver, lexeme, name, resolver->text.length);
}

/* Alternatives share one lexeme as their left side, which is looked up once. */
static int left_side(Resolver *resolver, const Lexeme *lexeme) {
    if (lexeme != resolver->last_lhs)
        resolver->last_lhs_symbol = whole_symbol(resolver, lexeme);
    resolver->last_lhs = lexeme;
    return resolver->last_lhs_symbol;
}

static void add_left_sides(Resolver *resolver) {
    for (size_t i = 0; i < resolver->outline->productions.count && !resolver->messages->has_error;
         i++) {
        const Production *production = &resolver->outline->productions.items[i];
        int symbol = left_side(resolver, production->lhs);
        if (lexeme_is(resolver->outline->lexemes, *production->lhs, "ε"))
            add_error(resolver->messages, production->lhs->offset,
                      "the empty string cannot have rules");
        while ((size_t)symbol >= resolver->forms.count)
            LIST_PUSH(resolver->forms, 0);
        resolver->forms.items[symbol] |= 1 << production->lhs->kind;
        for (const Lexeme *lexeme = production->first; lexeme < production->end; lexeme++)
            resolver->has_angled_uses |= lexeme->kind == LEXEME_ANGLED;
    }
    resolver->nonterminals = (Nonterminals){&resolver->builder, (int)resolver->forms.count};
}

static void guess_notation(Resolver *resolver) {
    bool might_be = false;
    bool is_compact = looks_compact(resolver->outline, resolver->nonterminals, &might_be);
    size_t offset = resolver->outline->productions.items[0].lhs->offset;
    resolver->notation = is_compact ? NOTATION_COMPACT : NOTATION_SPACED;
    if (is_compact)
        add_message(resolver->messages, MESSAGE_NOTE, offset,
                    "read as compact, one character a symbol; --notation spaced keeps words whole");
    else if (might_be)
        add_message(resolver->messages, MESSAGE_NOTE, offset,
                    "read as spaced, one word a symbol; --notation compact splits words");
}

static bool is_first_note(Resolver *resolver, const char *text, size_t length) {
    size_t known = resolver->noted.keys.count;
    return (size_t)intern(&resolver->noted, text, length) == known;
}

static void note_suspect_terminal(Resolver *resolver, const Production *production,
                                  const Lexeme *lexeme) {
    const char *text = resolver->text.bytes, *advice = NULL;
    if (spells_epsilon(text) && !spells_lambda(text))
        advice = "it is the empty string only when it stands alone";
    else if (strcmp(text, "∈") == 0 && production->end - production->first == 1)
        advice = "the empty string is ε";
    else if (strcmp(text, ";") == 0 && lexeme[1].starts_line &&
             resolver->outline->lexemes->source[production->lhs[1].offset] == ':' &&
             production->lhs[1].length == 1)
        advice = "it ends a rule only in Yacc, where operators need quotes";
    else if (splitter_for(resolver->nonterminals, text))
        advice = "put spaces in it if it is several symbols";
    else if (strcmp(text, "||") == 0)
        advice = "write '| ε |' for an empty alternative";
    else if ((text[0] == '#' || strncmp(text, "//", 2) == 0) && lexeme > production->first &&
             lexeme + 1 < production->end)
        advice = "a comment needs a line of its own";
    if (advice && is_first_note(resolver, resolver->text.bytes, resolver->text.length))
        add_message(resolver->messages, MESSAGE_NOTE, lexeme->offset, "read '%s' as a terminal; %s",
                    text, advice);
}

static void note_split_words(Resolver *resolver, const Lexeme *lexeme) {
    size_t length;
    for (const char *at = resolver->text.bytes; (at = find_english_word(at, &length)); at += length)
        if (is_first_note(resolver, at, length))
            give_hint(resolver->messages, MESSAGE_NOTE, lexeme->offset,
                      "split '%.*s' into several symbols; write \"%.*s\" if it is one", (int)length,
                      at, (int)length, at);
}

static void add_split_symbols(Resolver *resolver, const Lexeme *lexeme, Splitter split) {
    Lexeme bare = *lexeme;
    bare.kind = LEXEME_BARE;
    Text shown = {0};
    text_add(&shown, "");
    const char *empty = resolver->outline->lexemes->empty;
    for (const char *at = text_of(resolver, &bare); *at; at += split(at)) {
        if (empty && span_is((Span){at, split(at)}, empty))
            continue;
        int symbol = symbol_for(resolver, &bare, at, split(at));
        LIST_PUSH(resolver->rhs, symbol);
        if (resolver->notation == NOTATION_SPACED)
            text_join(&shown, " ", resolver->builder.symbols.items[symbol].name);
    }
    if (resolver->notation == NOTATION_SPACED &&
        is_first_note(resolver, resolver->text.bytes, resolver->text.length))
        add_message(resolver->messages, MESSAGE_NOTE, lexeme->offset,
                    "read '%s' as '%s'; quote it if it is one symbol", resolver->text.bytes,
                    shown.bytes);
    if (resolver->notation == NOTATION_COMPACT && resolver->may_guess &&
        !may_spell_epsilon(resolver->text.bytes))
        note_split_words(resolver, lexeme);
    free(shown.bytes);
}

/* λ, epsilon and their like may be meant as terminals, so among other symbols they are. */
static bool is_empty_string(Resolver *resolver, const Production *production,
                            const Lexeme *lexeme) {
    const char *text = text_of(resolver, lexeme);
    if (lexeme->kind != LEXEME_BARE || !spells_epsilon(text))
        return !*text;
    if (names_nonterminal(resolver->nonterminals, text, strlen(text)))
        return false;
    if (is_listed("ε ϵ %empty", text))
        return true;
    if (production->end - production->first > 1)
        return false;
    if (spells_lambda(text) && is_first_note(resolver, resolver->text.bytes, resolver->text.length))
        give_hint(resolver->messages, MESSAGE_NOTE, lexeme->offset,
                  "read '%s' as the empty string; quote it if it is a terminal", text);
    return true;
}

static void add_symbols_of(Resolver *resolver, const Production *production, const Lexeme *lexeme) {
    if (is_empty_string(resolver, production, lexeme))
        return;
    Splitter split = NULL;
    /* Between spaced symbols, Eq is more likely a name than E and q. */
    bool is_spaced_name =
        production->end - production->first > 1 && is_all_letters(resolver->text.bytes);
    if (resolver->notation == NOTATION_COMPACT && lexeme->kind != LEXEME_QUOTED)
        split = compact_symbol_length;
    else if (resolver->may_guess && lexeme->kind == LEXEME_BARE && !is_spaced_name)
        split = splitter_for(resolver->nonterminals, resolver->text.bytes);
    if (split &&
        (lexeme->kind == LEXEME_ANGLED || resolver->text.bytes[split(resolver->text.bytes)])) {
        add_split_symbols(resolver, lexeme, split);
        return;
    }
    int symbol = whole_symbol(resolver, lexeme);
    LIST_PUSH(resolver->rhs, symbol);
    if (resolver->may_guess && lexeme->kind == LEXEME_BARE && !is_nonterminal(resolver, symbol))
        note_suspect_terminal(resolver, production, lexeme);
}

static int terminal_for(Resolver *resolver, const Lexeme *lexeme) {
    int symbol = whole_symbol(resolver, lexeme);
    if (is_nonterminal(resolver, symbol))
        add_error(resolver->messages, lexeme->offset, "expected a terminal, but '%s' has rules",
                  resolver->text.bytes);
    return symbol;
}

static void add_production(Resolver *resolver, const Production *production) {
    int lhs = left_side(resolver, production->lhs);
    const char *name = resolver->builder.symbols.items[lhs].name;
    if (resolver->notation == NOTATION_COMPACT && name[compact_symbol_length(name)])
        add_error(resolver->messages, production->lhs->offset,
                  "a left side of several symbols is not context-free; if '%s' is one symbol, "
                  "use --notation spaced",
                  name);
    resolver->rhs.count = 0;
    for (const Lexeme *lexeme = production->first; lexeme < production->end; lexeme++)
        add_symbols_of(resolver, production, lexeme);
    Rule *rule =
        builder_rule(&resolver->builder, lhs, resolver->rhs.items, (int)resolver->rhs.count);
    rule->offset = production->first[production->first < production->end ? 0 : -1].offset;
    if (production->prec)
        rule->prec = terminal_for(resolver, production->prec);
    if (production->mark) {
        const char *braced = text_of(resolver, production->mark);
        rule->mark = arena_copy(&resolver->builder.arena, braced + 1, strlen(braced) - 2);
    }
}

static void add_declarations(Resolver *resolver) {
    const Outline *outline = resolver->outline;
    for (size_t i = 0; i < outline->declarations.count; i++) {
        Declaration declaration = outline->declarations.items[i];
        int symbol = terminal_for(resolver, declaration.lexeme);
        SymbolInfo *info = &resolver->builder.symbols.items[symbol];
        info->is_declared = true;
        if (declaration.precedence.level && info->precedence.level)
            add_error(resolver->messages, declaration.lexeme->offset,
                      "'%s' already has a precedence", info->name);
        if (declaration.precedence.level)
            info->precedence = declaration.precedence;
    }
    resolver->builder.only_explicit_precedence = outline->only_explicit_precedence;
    if (!outline->start)
        return;
    resolver->builder.has_start = true;
    resolver->builder.start = builder_symbol(&resolver->builder, text_of(resolver, outline->start));
    if (!is_nonterminal(resolver, resolver->builder.start))
        add_error(resolver->messages, outline->start->offset, "the start symbol '%s' has no rules",
                  resolver->text.bytes);
}

static size_t count_uses(const GrammarBuilder *builder, int symbol) {
    size_t count = 0;
    for (size_t i = 0; i < builder->rules.count; i++)
        for (int at = 0; at < builder->rules.items[i].length; at++)
            count += builder->rules.items[i].rhs[at] == symbol;
    return count;
}

/* Textbooks add S -> # E # to show the end markers of operator precedence. They are no terminals.
 */
static void take_end_markers(Resolver *resolver) {
    GrammarBuilder *builder = &resolver->builder;
    int hash = builder_find(builder, KIND_NAME, "#", 1);
    if (resolver->messages->has_error || hash == NO_SYMBOL || is_nonterminal(resolver, hash))
        return;
    Rule *rule = builder->rules.items;
    int start = builder->has_start ? builder->start : rule->lhs;
    while (rule->lhs != start)
        rule++;
    if (builder->symbols.items[hash].is_declared || builder->symbols.items[start].rule_count > 1 ||
        rule->length != 3 || rule->rhs[0] != hash || !is_nonterminal(resolver, rule->rhs[1]) ||
        rule->rhs[2] != hash || count_uses(builder, hash) > 2 || count_uses(builder, start) > 0)
        return;
    rule->rhs++;
    rule->length = 1;
    builder->ends_with_hash = true;
    give_hint(resolver->messages, MESSAGE_NOTE, rule->offset,
              "read '#' as the end marker; quote it if it is a terminal");
}

static void give_hints(Resolver *resolver) {
    hint_at_empty_alternatives(resolver->outline, resolver->nonterminals, resolver->messages);
    if (!hint_at_punctuation(resolver->outline, resolver->nonterminals, resolver->messages) &&
        resolver->may_guess)
        hint_at_terminals(resolver->nonterminals, &resolver->noted, resolver->messages);
}

Grammar *outline_to_grammar(const Outline *outline, Reading *reading) {
    Messages *messages = &reading->messages;
    Resolver resolver = {.outline = outline, .messages = messages, .notation = reading->notation};
    resolver.may_guess =
        reading->options.notation == NOTATION_AUTO && reading->notation == NOTATION_SPACED;
    add_left_sides(&resolver);
    if (resolver.may_guess && !messages->has_error)
        guess_notation(&resolver);
    for (size_t i = 0; i < outline->productions.count && !messages->has_error; i++)
        add_production(&resolver, &outline->productions.items[i]);
    add_declarations(&resolver);
    take_end_markers(&resolver);
    /* A file that names its notation is taken at its word. */
    if (!messages->has_error && !reading->has_notation_line)
        give_hints(&resolver);
    reading->notation = resolver.notation;

    Grammar *grammar = messages->has_error ? NULL : builder_finish(&resolver.builder);
    builder_free(&resolver.builder);
    interner_free(&resolver.noted);
    free(resolver.forms.items);
    free(resolver.text.bytes);
    free(resolver.rhs.items);
    return grammar;
}
