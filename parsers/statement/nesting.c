/* The nesting limit is applied to the tokens, so it is the same in every parser. */
#include "parsers/statement/nesting.h"

/* What is still open at a point in the statement, each a level of nesting. An operator that binds
 * more loosely closes the levels that are declared after its own. */
typedef enum { PARENTHESIS, FIRST_CHOICE, SECOND_CHOICE, SIGN_OR_POWER } NestingLevel;

typedef struct {
    uint8_t open[NESTING_LIMIT + 2]; /* a PARENTHESIS at the bottom stands for the statement */
    size_t depth;
} Nesting;

static void close_after(Nesting *nesting, NestingLevel level) {
    while (nesting->open[nesting->depth] > level)
        nesting->depth--;
}

static void open_level(Nesting *nesting, NestingLevel level) {
    nesting->open[++nesting->depth] = (uint8_t)level;
}

static void follow(Nesting *nesting, TokenKind kind) {
    switch (kind) {
    case TOKEN_NUMBER:
    case TOKEN_NAME: break;
    case TOKEN_LPAR: open_level(nesting, PARENTHESIS); break;
    case TOKEN_QUESTION:
        close_after(nesting, SECOND_CHOICE);
        open_level(nesting, FIRST_CHOICE);
        break;
    case TOKEN_COLON:
        close_after(nesting, FIRST_CHOICE);
        if (nesting->open[nesting->depth] == FIRST_CHOICE)
            nesting->open[nesting->depth] = SECOND_CHOICE;
        break;
    case TOKEN_COMMA:
    case TOKEN_ASSIGN: close_after(nesting, PARENTHESIS); break;
    case TOKEN_RPAR:
        close_after(nesting, PARENTHESIS);
        nesting->depth -= nesting->depth > 0;
        break;
    default:
        if (token_in(kind, NESTING_TOKENS))
            open_level(nesting, SIGN_OR_POWER);
        else
            close_after(nesting, SECOND_CHOICE);
    }
}

void limit_nesting(uint8_t *kinds, size_t count) {
    if (count <= NESTING_LIMIT)
        return;
    Nesting nesting = {.open = {PARENTHESIS}};
    for (size_t i = 0; i < count; i++) {
        follow(&nesting, kinds[i]);
        if (nesting.depth > NESTING_LIMIT) {
            kinds[i] = TOKEN_TOO_DEEP;
            return;
        }
    }
}
