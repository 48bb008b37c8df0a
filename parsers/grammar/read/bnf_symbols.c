/* From an outline's words to the symbols of a grammar. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/bnf_hints.h"

typedef struct {
    const Outline *outline;
    Messages *messages;
    GrammarBuilder builder;
    Nonterminals nonterminals;
    Ints forms; /* for each nonterminal, a bit for each WordKind it has as a left side */
    bool has_angled_uses;
    Notation notation;
    bool may_guess;
    Interner noted; /* the words that a note has been about */
    Text text;
    Symbols rhs;
    const Word *last_lhs;
    int last_lhs_symbol;
} Namer;

static const char *text_of(Namer *namer, const Word *word) {
    return word_text(namer->outline->words, *word, &namer->text);
}

static bool is_nonterminal(const Namer *namer, int symbol) {
    return symbol != NO_SYMBOL && symbol < namer->nonterminals.count;
}

/* In <id> ::= "id", and in <if> ::= if <test>, the terminal is not the nonterminal. */
static bool is_namesake(const Namer *namer, int symbol, WordKind kind) {
    if (!is_nonterminal(namer, symbol) || namer->outline->words->has_stops)
        return false;
    int forms = namer->forms.items[symbol];
    if (kind == WORD_QUOTED)
        return !(forms & 1 << WORD_QUOTED);
    return kind == WORD_BARE && forms == 1 << WORD_ANGLED && namer->has_angled_uses;
}

static int symbol_for(Namer *namer, const Word *word, const char *name, size_t length) {
    size_t known = namer->builder.symbols.count;
    check_name_length(namer->messages, word->offset, length);
    int symbol = builder_symbol_of_kind(&namer->builder, KIND_NAME, name, length);
    if (is_namesake(namer, symbol, word->kind))
        symbol = builder_symbol_of_kind(&namer->builder, KIND_LITERAL, name, length);
    SymbolInfo *info = &namer->builder.symbols.items[symbol];
    if (namer->builder.symbols.count > known)
        info->offset = word->offset;
    info->is_declared |= word->kind == WORD_QUOTED && !namer->outline->words->has_stops;
    info->is_angled |= word->kind == WORD_ANGLED;
    return symbol;
}

static int whole_symbol(Namer *namer, const Word *word) {
    const char *name = text_of(namer, word);
    if (!*name)
        add_error(namer->messages, word->offset, "expected a symbol, found the empty string");
    return symbol_for(namer, word, name, namer->text.length);
}

/* Alternatives share one word as their left side, which is looked up once. */
static int left_side(Namer *namer, const Word *word) {
    if (word != namer->last_lhs)
        namer->last_lhs_symbol = whole_symbol(namer, word);
    namer->last_lhs = word;
    return namer->last_lhs_symbol;
}

static void add_left_sides(Namer *namer) {
    for (size_t i = 0; i < namer->outline->productions.count && !namer->messages->has_error; i++) {
        const Production *production = &namer->outline->productions.items[i];
        int symbol = left_side(namer, production->lhs);
        if (word_is(namer->outline->words, *production->lhs, "ε"))
            add_error(namer->messages, production->lhs->offset,
                      "the empty string cannot have rules");
        while ((size_t)symbol >= namer->forms.count)
            LIST_PUSH(namer->forms, 0);
        namer->forms.items[symbol] |= 1 << production->lhs->kind;
        for (const Word *word = production->first; word < production->end; word++)
            namer->has_angled_uses |= word->kind == WORD_ANGLED;
    }
    namer->nonterminals = (Nonterminals){&namer->builder, (int)namer->forms.count};
}

static void guess_notation(Namer *namer) {
    bool is_doubtful = false;
    bool is_compact = looks_compact(namer->outline, namer->nonterminals, &is_doubtful);
    size_t offset = namer->outline->productions.items[0].lhs->offset;
    namer->notation = is_compact ? NOTATION_COMPACT : NOTATION_SPACED;
    if (is_compact)
        add_message(namer->messages, MESSAGE_NOTE, offset,
                    "read as compact, one character a symbol; --notation spaced keeps words whole");
    else if (is_doubtful)
        add_message(namer->messages, MESSAGE_NOTE, offset,
                    "read as spaced, one word a symbol; --notation compact splits words");
}

static bool is_first_note(Namer *namer) {
    size_t known = namer->noted.keys.count;
    return (size_t)intern(&namer->noted, namer->text.bytes, namer->text.length) == known;
}

static void note_doubtful_word(Namer *namer, const Production *production, const Word *word) {
    const char *text = namer->text.bytes, *advice = NULL;
    if (is_epsilon_word(text) && !is_lambda_word(text))
        advice = "it is the empty string only when it stands alone";
    else if (strcmp(text, "∈") == 0 && production->end - production->first == 1)
        advice = "the empty string is ε";
    else if (strcmp(text, ";") == 0 && word[1].starts_line &&
             namer->outline->words->source[production->lhs[1].offset] == ':' &&
             production->lhs[1].length == 1)
        advice = "it ends a rule only in Yacc, where operators need quotes";
    else if (splitter_for(namer->nonterminals, text))
        advice = "put spaces in it if it is several symbols";
    else if (strcmp(text, "||") == 0)
        advice = "write '| ε |' for an empty alternative";
    else if ((text[0] == '#' || strncmp(text, "//", 2) == 0) && word > production->first &&
             word + 1 < production->end)
        advice = "a comment needs a line of its own";
    if (advice && is_first_note(namer))
        add_message(namer->messages, MESSAGE_NOTE, word->offset, "read '%s' as a terminal; %s",
                    text, advice);
}

static void note_split_words(Namer *namer, const Word *word) {
    size_t length;
    for (const char *at = namer->text.bytes; (at = find_spelled_word(at, &length)); at += length) {
        size_t known = namer->noted.keys.count;
        if ((size_t)intern(&namer->noted, at, length) == known)
            add_doubt(namer->messages, MESSAGE_NOTE, word->offset,
                      "split '%.*s' into several symbols; write \"%.*s\" if it is one", (int)length,
                      at, (int)length, at);
    }
}

static void add_pieces(Namer *namer, const Word *word, Splitter split) {
    Word bare = *word;
    bare.kind = WORD_BARE;
    Text shown = {0};
    for (const char *at = text_of(namer, &bare); *at; at += split(at)) {
        int symbol = symbol_for(namer, &bare, at, split(at));
        LIST_PUSH(namer->rhs, symbol);
        if (namer->notation == NOTATION_SPACED)
            text_join(&shown, " ", namer->builder.symbols.items[symbol].name);
    }
    if (namer->notation == NOTATION_SPACED && is_first_note(namer))
        add_message(namer->messages, MESSAGE_NOTE, word->offset,
                    "read '%s' as '%s'; quote it if it is one symbol", namer->text.bytes,
                    shown.bytes);
    if (namer->notation == NOTATION_COMPACT && namer->may_guess)
        note_split_words(namer, word);
    free(shown.bytes);
}

/* λ, epsilon and their like may be meant as terminals, so among other symbols they are. */
static bool is_empty_string(Namer *namer, const Production *production, const Word *word) {
    const char *text = text_of(namer, word);
    if (word->kind != WORD_BARE || !is_epsilon_word(text))
        return !*text;
    if (is_nonterminal(namer, builder_find(&namer->builder, KIND_NAME, text, strlen(text))))
        return false;
    if (strcmp(text, "ε") == 0 || strcmp(text, "ϵ") == 0 || strcmp(text, "%empty") == 0)
        return true;
    if (production->end - production->first > 1)
        return false;
    if (is_lambda_word(text) && is_first_note(namer))
        add_doubt(namer->messages, MESSAGE_NOTE, word->offset,
                  "read '%s' as the empty string; quote it if it is a terminal", text);
    return true;
}

static void add_word(Namer *namer, const Production *production, const Word *word) {
    if (is_empty_string(namer, production, word))
        return;
    Splitter split = NULL;
    /* Between spaced symbols, Eq is more likely a name than E and q. */
    bool is_spaced_name =
        production->end - production->first > 1 && is_all_letters(namer->text.bytes);
    if (namer->notation == NOTATION_COMPACT && word->kind != WORD_QUOTED)
        split = compact_piece;
    else if (namer->may_guess && word->kind == WORD_BARE && !is_spaced_name)
        split = splitter_for(namer->nonterminals, namer->text.bytes);
    if (split && (word->kind == WORD_ANGLED || namer->text.bytes[split(namer->text.bytes)])) {
        add_pieces(namer, word, split);
        return;
    }
    int symbol = whole_symbol(namer, word);
    LIST_PUSH(namer->rhs, symbol);
    if (namer->may_guess && word->kind == WORD_BARE && !is_nonterminal(namer, symbol))
        note_doubtful_word(namer, production, word);
}

static int terminal_for(Namer *namer, const Word *word) {
    int symbol = whole_symbol(namer, word);
    if (is_nonterminal(namer, symbol))
        add_error(namer->messages, word->offset, "expected a terminal, but '%s' has rules",
                  namer->text.bytes);
    return symbol;
}

static void add_production(Namer *namer, const Production *production) {
    int lhs = left_side(namer, production->lhs);
    const char *name = namer->builder.symbols.items[lhs].name;
    if (namer->notation == NOTATION_COMPACT && name[compact_piece(name)])
        add_error(namer->messages, production->lhs->offset,
                  "a left side of several symbols is not context-free; if '%s' is one symbol, "
                  "use --notation spaced",
                  name);
    namer->rhs.count = 0;
    for (const Word *word = production->first; word < production->end; word++)
        add_word(namer, production, word);
    Rule *rule = builder_rule(&namer->builder, lhs, namer->rhs.items, (int)namer->rhs.count);
    rule->offset = production->first[production->first < production->end ? 0 : -1].offset;
    if (production->prec)
        rule->prec = terminal_for(namer, production->prec);
    if (production->mark) {
        const char *braced = text_of(namer, production->mark);
        rule->mark = arena_copy(&namer->builder.arena, braced + 1, strlen(braced) - 2);
    }
}

static void add_declarations(Namer *namer) {
    const Outline *outline = namer->outline;
    for (size_t i = 0; i < outline->declarations.count; i++) {
        Declaration declaration = outline->declarations.items[i];
        int symbol = terminal_for(namer, declaration.word);
        SymbolInfo *info = &namer->builder.symbols.items[symbol];
        info->is_declared = true;
        if (declaration.precedence.level && info->precedence.level)
            add_error(namer->messages, declaration.word->offset, "'%s' already has a precedence",
                      info->name);
        if (declaration.precedence.level)
            info->precedence = declaration.precedence;
    }
    namer->builder.only_explicit_precedence = outline->only_explicit_precedence;
    if (!outline->start)
        return;
    namer->builder.has_start = true;
    namer->builder.start = builder_symbol(&namer->builder, text_of(namer, outline->start));
    if (!is_nonterminal(namer, namer->builder.start))
        add_error(namer->messages, outline->start->offset, "the start symbol '%s' has no rules",
                  namer->text.bytes);
}

/* A file that names its notation is taken at its word. */
static void raise_doubts(Namer *namer) {
    if (namer->messages->has_error || namer->outline->notation != NOTATION_AUTO)
        return;
    if (!doubt_layout(namer->outline, namer->nonterminals, namer->messages) && namer->may_guess)
        doubt_terminals(namer->nonterminals, &namer->noted, namer->messages);
}

Grammar *outline_to_grammar(const Outline *outline, Notation *notation, Messages *messages) {
    Namer namer = {.outline = outline,
                   .messages = messages,
                   .notation = *notation == NOTATION_AUTO ? outline->notation : *notation};
    namer.may_guess = namer.notation == NOTATION_AUTO;
    add_left_sides(&namer);
    if (namer.may_guess && !messages->has_error)
        guess_notation(&namer);
    for (size_t i = 0; i < outline->productions.count && !messages->has_error; i++)
        add_production(&namer, &outline->productions.items[i]);
    add_declarations(&namer);
    raise_doubts(&namer);
    *notation = namer.notation;

    Grammar *grammar = messages->has_error ? NULL : builder_finish(&namer.builder);
    builder_free(&namer.builder);
    interner_free(&namer.noted);
    free(namer.forms.items);
    free(namer.text.bytes);
    free(namer.rhs.items);
    return grammar;
}
