/* Advice for the mistakes that people bring from other notations, shared by the hint*.c files.
 *
 * Following a hint must give what the person meant. Where the text could mean two things, a hint
 * says what each of its spellings is for, or there is none. */
#pragma once

#include "parsers/statement/reader.h"

/* The token that was refused, with its neighbours; TOKEN_END where there is none. */
typedef struct {
    Reader *reader;
    Error *error;
    size_t token;
    TokenKind before, found, after;
} Mistake;

/* These take a token by its distance from the refused one: -1 is the one before. */
static inline TokenKind kind_at(const Mistake *mistake, ptrdiff_t distance) {
    size_t token = mistake->token + (size_t)distance;
    return token < mistake->reader->tokens.count ? mistake->reader->tokens.kinds[token] : TOKEN_END;
}

static inline Excerpt text_at(const Mistake *mistake, ptrdiff_t distance) {
    size_t token = mistake->token + (size_t)distance;
    if (kind_at(mistake, distance) == TOKEN_END)
        return (Excerpt){""};
    return excerpt(reader_token_text(mistake->reader, token));
}

/* Whether no blank parts the token from the one before it. */
static inline bool touches_previous(const Mistake *mistake, ptrdiff_t distance) {
    const Tokens *tokens = &mistake->reader->tokens;
    size_t token = mistake->token + (size_t)distance;
    if (token == 0 || token >= tokens->count)
        return false;
    Span previous = token_text(tokens, token - 1);
    return previous.start + previous.length == tokens->text + tokens->offsets[token];
}

static inline bool starts_operand(TokenKind kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_LPAR;
}

static inline bool is_comparison(TokenKind kind) {
    return kind >= TOKEN_EQ && kind <= TOKEN_GE;
}

/* Whether the word is among those of a list such as "to in as", in any case. */
bool is_word_among(const char *word, const char *list);

/* The innermost '(' or '?' before the mistake that still lacks its partner, or SIZE_MAX. */
size_t find_unclosed(const Mistake *mistake);

/* Advice for an `and` or `or`, in any spelling, by whether it joins conditions or bits. */
void hint_and_or(const Mistake *mistake, bool is_and);

/* For a character outside the language. */
void hint_character(const Mistake *mistake);
/* For an operand where an operator was due. */
void hint_adjacent_operands(const Mistake *mistake);
