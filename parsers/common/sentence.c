#include "parsers/common/sentence.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/lookalikes.h"
#include "lexer/patterns/dfa.h"
#include "lexer/utf8.h"

/* How far ahead a spelling is looked for with its lookalikes folded, in bytes. */
enum { FOLDED_WINDOW = 64 };

/* Of two symbols that are spelled alike, the first keeps the spelling. */
static void learn(Vocabulary *vocabulary, const char *spelling, Symbol symbol) {
    Lexicon *lexicon = vocabulary->lexicon;
    size_t length = strlen(spelling), known = vocabulary->symbols.count;
    if (length == 0 || (size_t)intern(&vocabulary->spellings, spelling, length) < known)
        return;
    lexicon_add(lexicon, (TokenRule){.pattern = pattern_text(&lexicon->arena, spelling, length)});
    LIST_PUSH(vocabulary->symbols, symbol);
}

static void learn_wrapped(Vocabulary *vocabulary, const char *marks, const char *text,
                          Symbol symbol) {
    char *spelling = format_string("%c%s%c", marks[0], text, marks[1]);
    learn(vocabulary, spelling, symbol);
    free(spelling);
}

/* Quotes around a whole name, as in PHP's alias "'while'", are not the language's. */
static bool language_uses(const Grammar *grammar, char quote) {
    for (Symbol symbol = 0; symbol < grammar->end; symbol++) {
        const char *text = grammar->symbols[symbol].text;
        size_t length = strlen(text);
        if (strchr(text, quote) && !(length > 2 && text[0] == quote && text[length - 1] == quote))
            return true;
    }
    return false;
}

/* <name> and "+", as in the grammar's file. Quotes that the language itself uses are left to it. */
static void learn_written_forms(Vocabulary *vocabulary, const Grammar *grammar, Symbol end) {
    static const char *const quotes[] = {"\"\"", "''"};
    for (Symbol symbol = 0; symbol < end; symbol++)
        if (grammar->symbols[symbol].is_angled)
            learn_wrapped(vocabulary, "<>", grammar->symbols[symbol].text, symbol);
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        if (language_uses(grammar, quotes[i][0]))
            continue;
        for (Symbol symbol = 0; symbol < grammar->end; symbol++)
            if (grammar->symbols[symbol].is_declared)
                learn_wrapped(vocabulary, quotes[i], grammar->symbols[symbol].text, symbol);
    }
}

Vocabulary vocabulary_new(const Grammar *grammar, bool with_nonterminals) {
    Vocabulary vocabulary = {.lexicon = lexicon_new(WRITTEN_AS_PATTERNS),
                             .may_open_with_hash = ends_with_hash(grammar)};
    for (Symbol symbol = 0; symbol < grammar->end; symbol++)
        learn(&vocabulary, grammar->symbols[symbol].text, symbol);
    for (Symbol symbol = 0; symbol < grammar->accept; symbol++)
        if (symbol < grammar->end || (with_nonterminals && symbol > grammar->end))
            learn(&vocabulary, symbol_name(grammar, symbol), symbol);
    learn_written_forms(&vocabulary, grammar, with_nonterminals ? grammar->accept : grammar->end);
    for (Symbol symbol = 0; symbol < grammar->end; symbol++)
        if (grammar->symbols[symbol].identifier)
            learn(&vocabulary, grammar->symbols[symbol].identifier, symbol);
    vocabulary.dfa = dfa_new(vocabulary.lexicon);
    return vocabulary;
}

void vocabulary_free(Vocabulary *vocabulary) {
    interner_free(&vocabulary->spellings);
    free(vocabulary->symbols.items);
    dfa_free(vocabulary->dfa);
    lexicon_release(vocabulary->lexicon);
}

/* The word has no text if nothing matches. */
static Word longest_match(const Vocabulary *vocabulary, Span text) {
    int rule;
    size_t length =
        dfa_match(vocabulary->dfa, mode_entry(0, false), text.start, text.length, &rule);
    return (Word){.text = {text.start, length},
                  .symbol = rule == NO_MATCH ? NO_SYMBOL : vocabulary->symbols.items[rule]};
}

static Span fold_start(Span text, char buffer[FOLDED_WINDOW]) {
    size_t length = text.length < FOLDED_WINDOW ? text.length : FOLDED_WINDOW;
    return (Span){buffer, fold_lookalikes(text.start, length, buffer)};
}

/* Folding keeps characters one to one, so a match is carried back by counting them. */
static Word folded_match(const Vocabulary *vocabulary, Span text) {
    char buffer[FOLDED_WINDOW];
    Word word = longest_match(vocabulary, fold_start(text, buffer));
    size_t length = 0;
    for (size_t left = utf8_count(buffer, word.text.length); left > 0; left--)
        length += utf8_decode(text.start + length, text.length - length).size;
    word.text = (Span){text.start, length};
    return word;
}

static bool starts_with_space(Span text) {
    char buffer[FOLDED_WINDOW];
    Span first = {text.start, utf8_decode(text.start, text.length).size};
    return isspace((unsigned char)*fold_start(first, buffer).start);
}

/* A run of letters and digits, or else one character. */
static size_t unknown_length(Span text) {
    size_t length = 0;
    while (length < text.length && isalnum((unsigned char)text.start[length]))
        length++;
    return length ? length : utf8_decode(text.start, text.length).size;
}

static Word next_word(const Vocabulary *vocabulary, Span text) {
    Word word = longest_match(vocabulary, text);
    if (word.symbol == NO_SYMBOL)
        word = folded_match(vocabulary, text);
    if (word.symbol == NO_SYMBOL)
        word.text.length = unknown_length(text);
    return word;
}

static bool is_unknown(Word word, const char *text) {
    return word.symbol == NO_SYMBOL && span_is(word.text, text);
}

static void drop_notation(Sentence *sentence) {
    if (sentence->count == 0)
        return;
    Word last = sentence->items[sentence->count - 1];
    if (is_unknown(last, "$") || is_unknown(last, "#"))
        sentence->count--;
    if (sentence->count == 1 && is_unknown(sentence->items[0], "ε"))
        sentence->count--;
}

Sentence split_sentence(const Vocabulary *vocabulary, Span text, size_t most) {
    Sentence sentence = {0};
    while (text.length > 0 && sentence.count < most) {
        size_t length = utf8_decode(text.start, text.length).size;
        if (!starts_with_space(text)) {
            Word word = next_word(vocabulary, text);
            if (sentence.count > 0 || !vocabulary->may_open_with_hash || !is_unknown(word, "#"))
                LIST_PUSH(sentence, word);
            length = word.text.length;
        }
        text = (Span){text.start + length, text.length - length};
    }
    if (text.length == 0)
        drop_notation(&sentence);
    return sentence;
}

bool has_unknown_word(const Sentence *sentence) {
    for (size_t i = 0; i < sentence->count; i++)
        if (sentence->items[i].symbol == NO_SYMBOL)
            return true;
    return false;
}

bool has_nonterminal(const Grammar *grammar, const Sentence *sentence) {
    for (size_t i = 0; i < sentence->count; i++)
        if (!is_terminal(grammar, sentence->items[i].symbol))
            return true;
    return false;
}
