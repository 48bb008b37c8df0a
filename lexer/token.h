/* Tokens: what the scanner gives and every parser takes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lexer/span.h"

/* X(NAME, spelling). A grammar file names a terminal by either. NEG and POS are - and + where an
 * operand is due. No grammar has TOO_DEEP or INVALID, so every parser stops at them; they stand
 * where Bison numbers its own two error tokens, which spares it a translation table. */
#define TOKEN_KINDS(X)                                                                             \
    X(END, "$")                                                                                    \
    X(TOO_DEEP, "too deep")                                                                        \
    X(INVALID, "invalid character")                                                                \
    X(NUMBER, "number")                                                                            \
    X(NAME, "name")                                                                                \
    X(RPAR, ")")                                                                                   \
    X(LPAR, "(")                                                                                   \
    X(COMMA, ",")                                                                                  \
    X(ASSIGN, "=")                                                                                 \
    X(QUESTION, "?")                                                                               \
    X(COLON, ":")                                                                                  \
    X(OR, "||")                                                                                    \
    X(AND, "&&")                                                                                   \
    X(EQ, "==")                                                                                    \
    X(NE, "!=")                                                                                    \
    X(LT, "<")                                                                                     \
    X(LE, "<=")                                                                                    \
    X(GT, ">")                                                                                     \
    X(GE, ">=")                                                                                    \
    X(ADD, "+")                                                                                    \
    X(SUB, "-")                                                                                    \
    X(MUL, "*")                                                                                    \
    X(DIV, "/")                                                                                    \
    X(MOD, "%")                                                                                    \
    X(POW, "^")                                                                                    \
    X(NEG, "-")                                                                                    \
    X(POS, "+")                                                                                    \
    X(NOT, "!")

typedef enum {
#define X(name, spelling) TOKEN_##name,
    TOKEN_KINDS(X)
#undef X
        TOKEN_KIND_COUNT
} TokenKind;

typedef uint64_t TokenSet;
#define TOKEN_BIT(name) ((TokenSet)1 << TOKEN_##name)
_Static_assert(TOKEN_KIND_COUNT <= 64, "a TokenSet has a bit for each kind");

static inline bool token_in(TokenKind kind, TokenSet set) {
    return set >> kind & 1;
}

static inline bool token_ends_operand(TokenKind kind) {
    return token_in(kind, TOKEN_BIT(NUMBER) | TOKEN_BIT(NAME) | TOKEN_BIT(RPAR));
}

const char *token_kind_name(TokenKind kind);
const char *token_kind_spelling(TokenKind kind);

typedef union {
    double number;
    uint64_t name_length;
} TokenValue;

/* One statement, as parallel arrays: a parser reads only `kinds`, a byte a token. Entry `count`
 * is TOKEN_END, placed where the statement ends. */
typedef struct {
    const char *text; /* the line, with lookalikes folded */
    uint8_t *kinds;
    uint32_t *offsets; /* where each token starts in `text` */
    TokenValue *values;
    size_t count;
    size_t capacity;
    bool has_branches; /* holds ?, && or ||, which evaluate only some operands */
} Tokens;

/* The text of a token. TOKEN_END has none, nor has the ^ that a superscript implies. */
Span token_text(const Tokens *tokens, size_t token);

static inline Span token_name(const Tokens *tokens, size_t token) {
    return (Span){tokens->text + tokens->offsets[token], (size_t)tokens->values[token].name_length};
}

/* The comma or parenthesis that ends the argument which starts at `token`. */
size_t argument_end(const Tokens *tokens, size_t token);

/* Empties the arrays, for a statement in this text. */
static inline void tokens_restart(Tokens *tokens, const char *text) {
    tokens->text = text;
    tokens->count = 0;
    tokens->has_branches = false;
}

/* Entries after the last token: TOKEN_END, and what parsers may read ahead. */
enum { SPARE_TOKENS = 4 };

/* Both make room for `more` tokens. False when out of memory, which leaves them as they were. */
bool tokens_grow(Tokens *tokens, size_t more);

static inline bool tokens_make_room(Tokens *tokens, size_t more) {
    return tokens->count + more + SPARE_TOKENS <= tokens->capacity || tokens_grow(tokens, more);
}

void tokens_free(Tokens *tokens);
