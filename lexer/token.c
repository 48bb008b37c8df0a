#include "lexer/token.h"

#include <stdlib.h>

const char *token_kind_name(TokenKind kind) {
#define X(name, spelling) #name,
    static const char *const names[] = {TOKEN_KINDS(X)};
#undef X
    return names[kind];
}

const char *token_kind_spelling(TokenKind kind) {
#define X(name, spelling) spelling,
    static const char *const spellings[] = {TOKEN_KINDS(X)};
#undef X
    return spellings[kind];
}

size_t argument_end(const Tokens *tokens, size_t token) {
    for (size_t depth = 0;; token++) {
        TokenKind kind = tokens->kinds[token];
        if (depth == 0 && (kind == TOKEN_COMMA || kind == TOKEN_RPAR))
            return token;
        depth += (size_t)(kind == TOKEN_LPAR) - (kind == TOKEN_RPAR);
    }
}

Span token_text(const Tokens *tokens, size_t token) {
    const char *start = tokens->text + tokens->offsets[token];
    size_t length = token < tokens->count ? tokens->offsets[token + 1] - tokens->offsets[token] : 0;
    while (length > 1 && (start[length - 1] == ' ' || start[length - 1] == '\t' ||
                          start[length - 1] == '\f' || start[length - 1] == '\v'))
        length--;
    return (Span){start, length};
}

/* Unlike a LIST, these grow by a quarter: the longest statement takes most of a gigabyte. */
bool tokens_grow(Tokens *tokens, size_t more) {
    size_t capacity = tokens->capacity + tokens->capacity / 4 + more + 64;
    uint8_t *kinds = realloc(tokens->kinds, capacity * sizeof *kinds);
    if (!kinds)
        return false;
    tokens->kinds = kinds;
    uint32_t *offsets = realloc(tokens->offsets, capacity * sizeof *offsets);
    if (!offsets)
        return false;
    tokens->offsets = offsets;
    TokenValue *values = realloc(tokens->values, capacity * sizeof *values);
    if (!values)
        return false;
    tokens->values = values;
    tokens->capacity = capacity;
    return true;
}

void tokens_free(Tokens *tokens) {
    free(tokens->kinds);
    free(tokens->offsets);
    free(tokens->values);
    *tokens = (Tokens){0};
}
