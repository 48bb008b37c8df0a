#include "lexer/emit.h"

#include "lexer/lookalikes.h"

static bool ends_in_superscript(const Tokens *tokens) {
    size_t last = tokens->count - 1;
    return tokens->count > 0 && tokens->kinds[last] == TOKEN_NUMBER &&
           (uint8_t)tokens->text[tokens->offsets[last]] >= FOLDED_SUPERSCRIPT_0;
}

/* 2²^3 looks like (2^2)^3, but powers group to the right. So a superscript that turns out to be
 * raised in its turn becomes one invalid token. */
static void refuse_raised_superscript(Tokens *tokens) {
    if (ends_in_superscript(tokens)) {
        tokens->count--;
        tokens->kinds[tokens->count - 1] = TOKEN_INVALID;
    }
}

void emit_power(Tokens *tokens, const char *at) {
    refuse_raised_superscript(tokens);
    emit(tokens, TOKEN_POW, at);
}

void emit_superscript(Tokens *tokens, const char *at, size_t length) {
    bool is_number = (uint8_t)at[length - 1] != FOLDED_SUPERSCRIPT_MINUS &&
                     !memchr(at + 1, FOLDED_SUPERSCRIPT_MINUS, length - 1);
    refuse_raised_superscript(tokens);
    emit(tokens, is_number ? TOKEN_POW : TOKEN_INVALID, at);
    if (is_number)
        emit_number(tokens, at, length);
}

static void remove_first_token(Tokens *tokens) {
    size_t after = tokens->count--; /* TOKEN_END among them */
    memmove(tokens->kinds, tokens->kinds + 1, after * sizeof *tokens->kinds);
    memmove(tokens->offsets, tokens->offsets + 1, after * sizeof *tokens->offsets);
    memmove(tokens->values, tokens->values + 1, after * sizeof *tokens->values);
}

void ignore_outer_equals(Tokens *tokens) {
    if (tokens->count > 1 && tokens->kinds[0] == TOKEN_ASSIGN)
        remove_first_token(tokens);
    size_t last = tokens->count - 1;
    if (tokens->count > 1 && tokens->kinds[last] == TOKEN_ASSIGN &&
        token_ends_operand(tokens->kinds[last - 1]) && (last > 1 || tokens->kinds[0] != TOKEN_NAME))
        tokens->kinds[tokens->count = last] = TOKEN_END;
}
