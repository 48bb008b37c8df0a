#include "driver/eval/if_calls.h"

#include <string.h>

/* In any case, like every built-in function. */
static bool is_if(const Tokens *tokens, size_t token) {
    if (tokens->kinds[token] != TOKEN_NAME)
        return false;
    Span name = token_name(tokens, token);
    return name.length == 2 && (name.start[0] | 32) == 'i' && (name.start[1] | 32) == 'f';
}

bool has_if_call(const Tokens *tokens) {
    if (!memchr(tokens->kinds, TOKEN_COMMA, tokens->count))
        return false;
    for (size_t token = 1; token < tokens->count; token++)
        if (tokens->kinds[token] == TOKEN_LPAR && is_if(tokens, token - 1))
            return true;
    return false;
}

/* Pops the commas of the innermost parenthesis, and then that too. Returns the new top. */
static uint32_t close_parenthesis(const Tokens *tokens, uint32_t *links, uint32_t top) {
    uint32_t last = top, before_last = links[top];
    size_t commas = 0;
    for (; tokens->kinds[top] == TOKEN_COMMA; commas++) {
        uint32_t below = links[top];
        links[top] = 0;
        top = below;
    }
    if (commas == 2 && is_if(tokens, top - 1)) {
        links[before_last] = links[last] = top;
        links[top - 1] = last;
    }
    return links[top];
}

/* The open parentheses and their commas are a stack, threaded through the links themselves. */
const uint32_t *link_if_calls(const Tokens *tokens, uint32_t *links) {
    for (uint32_t token = 0, top = 0; token < tokens->count; token++) {
        TokenKind kind = tokens->kinds[token];
        if (kind == TOKEN_LPAR || kind == TOKEN_COMMA) {
            links[token] = top;
            top = token;
        } else if (kind == TOKEN_RPAR) {
            top = close_parenthesis(tokens, links, top);
        }
    }
    return links;
}
