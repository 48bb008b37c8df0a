#include "parsers/grammar/read/bnf_split.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

bool is_name_byte(char c) {
    return is_upper(c) || is_lower(c) || (c >= '0' && c <= '9') || c == '_' || (c & 0x80);
}

bool is_all_letters(const char *text) {
    while (is_upper(*text) || is_lower(*text))
        text++;
    return *text == '\0';
}

bool is_lambda_word(const char *text) {
    return strcmp(text, "lambda") == 0 || strcmp(text, "Lambda") == 0;
}

bool is_epsilon_word(const char *text) {
    static const char *const spellings[] = {"ε",
                                            "ϵ",
                                            "λ",
                                            "Λ",
                                            "𝜆",
                                            "eps",
                                            "epsilon",
                                            "Epsilon",
                                            "EPSILON",
                                            "\\epsilon",
                                            "\\varepsilon",
                                            "%empty"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strcmp(text, spellings[i]) == 0)
            return true;
    return is_lambda_word(text);
}

static bool is_subscript(uint32_t code) {
    return (code >= U'₀' && code <= U'₉') || (code >= U'ₐ' && code <= U'ₜ') ||
           (code >= U'ᵢ' && code <= U'ᵥ') || code == U'ⱼ';
}

size_t decoration_length(const char *text) {
    size_t length = 0;
    while (text[length]) {
        Utf8Char next = utf8_decode(text + length, strnlen(text + length, UTF8_MAX_BYTES));
        if (next.code != '\'' && !is_subscript(next.code))
            break;
        length += next.size;
    }
    return length;
}

size_t compact_piece(const char *text) {
    size_t length = strncmp(text, "id", 2) == 0    ? 2
                    : strncmp(text, "num", 3) == 0 ? 3
                                                   : utf8_decode(text, strnlen(text, 4)).size;
    return is_name_byte(text[0]) ? length + decoration_length(text + length) : length;
}

size_t spaced_piece(const char *text) {
    size_t length = 1;
    if (strchr("()[]{}", text[0]))
        return 1;
    while (text[length] && is_name_byte(text[length]) == is_name_byte(text[0]) &&
           !strchr("()[]{}", text[length]))
        length++;
    return is_name_byte(text[0]) ? length + decoration_length(text + length) : length;
}

static bool is_nonterminal(Nonterminals nonterminals, const char *text, size_t length) {
    int symbol = builder_find(nonterminals.builder, KIND_NAME, text, length);
    return symbol != NO_SYMBOL && symbol < nonterminals.count;
}

typedef struct {
    int pieces, nonterminals;
    int other_names, other_capitals; /* pieces that start so and are no nonterminals */
    bool has_small_run;              /* two pieces in a row are small letters */
} Census;

static Census take_census(Nonterminals nonterminals, const char *word, Splitter split) {
    Census census = {0};
    for (bool was_small = false; *word; word += split(word)) {
        bool is_known = is_nonterminal(nonterminals, word, split(word));
        census.pieces++;
        census.nonterminals += is_known;
        census.other_names += !is_known && is_name_byte(*word);
        census.other_capitals += !is_known && is_upper(*word);
        census.has_small_run |= was_small && is_lower(*word);
        was_small = is_lower(*word);
    }
    return census;
}

Splitter splitter_for(Nonterminals nonterminals, const char *word) {
    if (is_nonterminal(nonterminals, word, strlen(word)))
        return NULL;
    Census letters = take_census(nonterminals, word, compact_piece);
    if (letters.pieces > 1 && letters.nonterminals && !letters.other_capitals &&
        !letters.has_small_run && !strpbrk(word, "_0123456789") && strpbrk(word, CAPITALS))
        return compact_piece;
    /* A hyphen or a dot may be part of a name, as in if-stmt. */
    Census names = take_census(nonterminals, word, spaced_piece);
    bool may_be_one_name = names.other_names && !strpbrk(word, "()[]{}+*/,;=^");
    return names.pieces > 1 && names.nonterminals && !may_be_one_name ? spaced_piece : NULL;
}

typedef struct {
    bool has_spaces;     /* between two symbols of an alternative */
    bool has_runs;       /* some word would be split */
    bool has_glue;       /* and one such word holds a nonterminal */
    bool uses_long_name; /* some longer left side is a whole name on a right side */
} Evidence;

static void weigh_word(Evidence *evidence, Nonterminals nonterminals, const char *word) {
    Census census = take_census(nonterminals, word, compact_piece);
    bool is_token_name =
        census.pieces > 2 && census.other_capitals > 1 && !word[strspn(word, CAPITALS "_")];
    if (census.pieces < 2 || is_epsilon_word(word))
        return;
    evidence->has_runs = true;
    evidence->has_glue |= census.nonterminals && !is_token_name;
    for (; *word; word += spaced_piece(word))
        evidence->uses_long_name |= spaced_piece(word) > compact_piece(word) &&
                                    is_nonterminal(nonterminals, word, spaced_piece(word));
}

static bool is_one_piece(const Outline *outline, const Word *word, Text *text) {
    const char *name = word_text(outline->words, *word, text);
    return word->kind == WORD_BARE && compact_piece(name) == text->length;
}

bool looks_compact(const Outline *outline, Nonterminals nonterminals, bool *is_doubtful) {
    const Production *first = outline->productions.items;
    Evidence evidence = {0};
    Text text = {0};
    bool may_be = is_one_piece(outline, first->lhs, &text), has_long_left = false;
    for (const Production *at = first; may_be && at < first + outline->productions.count; at++) {
        if (at > first && at->lhs != at[-1].lhs)
            has_long_left |= !is_one_piece(outline, at->lhs, &text);
        may_be = at->lhs->kind == WORD_BARE && !evidence.has_spaces;
        for (const Word *word = at->first; word < at->end; word++) {
            evidence.has_spaces |= word > at->first && word->after_blank;
            if (word->kind == WORD_BARE)
                weigh_word(&evidence, nonterminals, word_text(outline->words, *word, &text));
        }
    }
    free(text.bytes);
    may_be = may_be && evidence.has_runs && !evidence.has_spaces && !evidence.uses_long_name;
    bool has_tight_arrow = !first->lhs[1].after_blank && !first->lhs[2].after_blank;
    *is_doubtful = may_be && !has_long_left;
    return may_be && (evidence.has_glue || (has_tight_arrow && !has_long_left));
}
