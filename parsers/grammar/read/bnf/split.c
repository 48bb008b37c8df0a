#include "parsers/grammar/read/bnf/split.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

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

bool spells_lambda(const char *text) {
    return is_listed("lambda Lambda", text);
}

bool spells_epsilon(const char *text) {
    return is_listed("ε ϵ λ Λ 𝜆 eps epsilon Epsilon EPSILON \\epsilon \\varepsilon %empty", text) ||
           spells_lambda(text);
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

size_t compact_symbol_length(const char *text) {
    size_t length = strncmp(text, "id", 2) == 0    ? 2
                    : strncmp(text, "num", 3) == 0 ? 3
                                                   : utf8_decode(text, strnlen(text, 4)).size;
    return is_name_byte(text[0]) ? length + decoration_length(text + length) : length;
}

size_t spaced_symbol_length(const char *text) {
    size_t length = 1;
    if (strchr("()[]{}", text[0]))
        return 1;
    while (text[length] && is_name_byte(text[length]) == is_name_byte(text[0]) &&
           !strchr("()[]{}", text[length]))
        length++;
    return is_name_byte(text[0]) ? length + decoration_length(text + length) : length;
}

bool names_nonterminal(Nonterminals nonterminals, const char *text, size_t length) {
    int symbol = builder_find(nonterminals.builder, KIND_NAME, text, length);
    return symbol != NO_SYMBOL && symbol < nonterminals.count;
}

typedef struct {
    int parts, nonterminals;
    int other_names, other_capitals; /* parts that start so and are no nonterminals */
    bool has_small_run;              /* two parts in a row are small letters */
} PartCounts;

static PartCounts count_parts(Nonterminals nonterminals, const char *lexeme, Splitter split) {
    PartCounts counts = {0};
    for (bool was_small = false; *lexeme; lexeme += split(lexeme)) {
        bool is_known = names_nonterminal(nonterminals, lexeme, split(lexeme));
        counts.parts++;
        counts.nonterminals += is_known;
        counts.other_names += !is_known && is_name_byte(*lexeme);
        counts.other_capitals += !is_known && is_upper(*lexeme);
        counts.has_small_run |= was_small && is_lower(*lexeme);
        was_small = is_lower(*lexeme);
    }
    return counts;
}

Splitter splitter_for(Nonterminals nonterminals, const char *lexeme) {
    if (names_nonterminal(nonterminals, lexeme, strlen(lexeme)))
        return NULL;
    PartCounts letters = count_parts(nonterminals, lexeme, compact_symbol_length);
    if (letters.parts > 1 && letters.nonterminals && !letters.other_capitals &&
        !letters.has_small_run && !strpbrk(lexeme, "_0123456789") && strpbrk(lexeme, CAPITALS))
        return compact_symbol_length;
    /* A hyphen or a dot may be part of a name, as in if-stmt. */
    PartCounts names = count_parts(nonterminals, lexeme, spaced_symbol_length);
    bool may_be_one_name = names.other_names && !strpbrk(lexeme, "()[]{}+*/,;=^");
    return names.parts > 1 && names.nonterminals && !may_be_one_name ? spaced_symbol_length : NULL;
}

typedef struct {
    bool has_spaces;     /* between two symbols of an alternative */
    bool has_runs;       /* some lexeme would be split */
    bool has_glue;       /* and one such lexeme holds a nonterminal */
    bool uses_long_name; /* some longer left side is a whole name on a right side */
} CompactSigns;

static void weigh_lexeme(CompactSigns *signs, Nonterminals nonterminals, const char *lexeme) {
    PartCounts counts = count_parts(nonterminals, lexeme, compact_symbol_length);
    bool is_token_name =
        counts.parts > 2 && counts.other_capitals > 1 && !lexeme[strspn(lexeme, CAPITALS "_")];
    if (counts.parts < 2 || spells_epsilon(lexeme))
        return;
    signs->has_runs = true;
    signs->has_glue |= counts.nonterminals && !is_token_name;
    for (; *lexeme; lexeme += spaced_symbol_length(lexeme))
        signs->uses_long_name |=
            spaced_symbol_length(lexeme) > compact_symbol_length(lexeme) &&
            names_nonterminal(nonterminals, lexeme, spaced_symbol_length(lexeme));
}

static bool is_one_symbol(const Outline *outline, const Lexeme *lexeme, Text *text) {
    const char *name = lexeme_text(outline->lexemes, *lexeme, text);
    return lexeme->kind == LEXEME_BARE && compact_symbol_length(name) == text->length;
}

bool looks_compact(const Outline *outline, Nonterminals nonterminals, bool *might_be) {
    const Production *first = outline->productions.items;
    CompactSigns signs = {0};
    Text text = {0};
    bool may_be = is_one_symbol(outline, first->lhs, &text), has_long_left = false;
    for (const Production *at = first; may_be && at < first + outline->productions.count; at++) {
        if (at > first && at->lhs != at[-1].lhs)
            has_long_left |= !is_one_symbol(outline, at->lhs, &text);
        may_be = at->lhs->kind == LEXEME_BARE && !signs.has_spaces;
        for (const Lexeme *lexeme = at->first; lexeme < at->end; lexeme++) {
            signs.has_spaces |= lexeme > at->first && lexeme->after_blank;
            if (lexeme->kind == LEXEME_BARE)
                weigh_lexeme(&signs, nonterminals, lexeme_text(outline->lexemes, *lexeme, &text));
        }
    }
    free(text.bytes);
    may_be = may_be && signs.has_runs && !signs.has_spaces && !signs.uses_long_name;
    bool has_tight_arrow = !first->lhs[1].after_blank && !first->lhs[2].after_blank;
    *might_be = may_be && !has_long_left;
    return may_be && (signs.has_glue || (has_tight_arrow && !has_long_left));
}
