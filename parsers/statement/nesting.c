/* The nesting limit is applied to the tokens, so it is the same in every parser. */
#include "parsers/statement/nesting.h"

#include <string.h>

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

typedef uint8_t KindBlock __attribute__((vector_size(16)));

/* token_in(kind, NESTING_TOKENS) for a block at once: 1 or 0 for each. */
static inline void mark_openers(KindBlock *kinds) {
    KindBlock opens = {0};
#define X(name, spelling)                                                                          \
    opens |= (KindBlock)(*kinds == (uint8_t)TOKEN_##name) &                                        \
             (uint8_t)(NESTING_TOKENS >> TOKEN_##name & 1);
    TOKEN_KINDS(X)
#undef X
    *kinds = opens;
}

/* A statement cannot be too deep unless it opens too many levels in all, and those are far quicker
 * to count than to follow. */
static bool opens_too_many(const uint8_t *kinds, size_t count) {
    size_t opened = 0, at = 0;
    for (; at + sizeof(KindBlock) <= count && opened <= NESTING_LIMIT; at += sizeof(KindBlock)) {
        KindBlock block;
        uint64_t halves[2];
        memcpy(&block, kinds + at, sizeof block);
        mark_openers(&block);
        memcpy(halves, &block, sizeof halves);
        /* The product has the sum of all eight bytes in its highest. */
        opened += (halves[0] + halves[1]) * (UINT64_MAX / 0xFF) >> 56;
    }
    for (; at < count && opened <= NESTING_LIMIT; at++)
        opened += token_in(kinds[at], NESTING_TOKENS);
    return opened > NESTING_LIMIT;
}

void limit_long_statement(uint8_t *kinds, size_t count) {
    if (!opens_too_many(kinds, count))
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
