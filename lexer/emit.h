/* The actions of scanner.l: they add tokens, for which the caller has made room. */
#pragma once

#include "lexer/number.h"
#include "lexer/token.h"

static inline void emit(Tokens *tokens, TokenKind kind, const char *at) {
    size_t token = tokens->count++;
    tokens->offsets[token] = (uint32_t)(at - tokens->text);
    tokens->kinds[token] = (uint8_t)kind;
}

static inline void emit_branch(Tokens *tokens, TokenKind kind, const char *at) {
    tokens->has_branches = true;
    emit(tokens, kind, at);
}

/* TOKEN_END is not counted. */
static inline void emit_end(Tokens *tokens, const char *at) {
    emit(tokens, TOKEN_END, at);
    tokens->count--;
}

static inline void emit_number(Tokens *tokens, const char *at, size_t length) {
    tokens->values[tokens->count].number =
        is_short_number(at, length) ? read_short_number(at, length) : read_number(at, length);
    emit(tokens, TOKEN_NUMBER, at);
}

static inline void emit_name(Tokens *tokens, const char *at, size_t length) {
    tokens->values[tokens->count].name_length = length;
    emit(tokens, TOKEN_NAME, at);
}

static inline bool operand_is_due(const Tokens *tokens) {
    return tokens->count == 0 || !token_ends_operand(tokens->kinds[tokens->count - 1]);
}

void emit_power(Tokens *tokens, const char *at);
/* A ^ and its exponent; TOKEN_INVALID where that would not mean what it looks like. */
void emit_superscript(Tokens *tokens, const char *at, size_t length);

/* For a finished statement. Spreadsheets write =1+2 and worksheets 1+2=, and those signs are
 * dropped; but x= is an unfinished assignment. */
void ignore_outer_equals(Tokens *tokens);
