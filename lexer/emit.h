/* The scanner's actions: they add tokens, for which the caller has made room. */
#pragma once

#include "lexer/token.h"

static inline void emit(Tokens *tokens, TokenKind kind, const char *at) {
    tokens->kinds[tokens->count] = (uint8_t)kind;
    tokens->offsets[tokens->count++] = (uint32_t)(at - tokens->text);
}

void emit_number(Tokens *tokens, const char *at, size_t length);
void emit_name(Tokens *tokens, const char *at, size_t length);

/* A ^ and its exponent; TOKEN_INVALID where that would not mean what it looks like. */
void emit_superscript(Tokens *tokens, const char *at, size_t length);

/* A * by itself, or the second half of a ** whose first half ended a stretch. */
void emit_star(Tokens *tokens, const char *at);

/* A stretch is a run of plain arithmetic that flex matched whole: see scanner.l. */
size_t length_without_last_operand(const char *text, size_t length);
/* Adds a stretch's tokens, making room for them. False when out of memory. */
bool emit_stretch(Tokens *tokens, const char *text, size_t length);

/* Makes room for that many more tokens, and a few to spare. False when out of memory. */
bool grow_tokens(Tokens *tokens, size_t more);

enum { SPARE_TOKENS = 4 };

static inline bool make_room(Tokens *tokens, size_t more) {
    return tokens->count + more + SPARE_TOKENS <= tokens->capacity || grow_tokens(tokens, more);
}
