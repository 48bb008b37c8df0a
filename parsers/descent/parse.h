/* What the two hand-written recursive-descent parsers share: a cursor over the tokens. */
#pragma once

#include "parsers/parser.h"

typedef struct {
    const uint8_t *kinds;
    size_t at;
    Node *out;
    size_t end;
    size_t failed_at; /* NO_FAILURE until a token does not fit */
} TokenCursor;

#define NO_FAILURE SIZE_MAX

static inline TokenCursor cursor_start(const ParseJob *job) {
    return (TokenCursor){job->kinds, 0, job->nodes, job->count, NO_FAILURE};
}

static inline TokenKind peek(const TokenCursor *cursor) {
    return cursor->kinds[cursor->at];
}

/* Moves past a token and returns its index. */
static inline size_t take(TokenCursor *cursor) {
    return cursor->at++;
}

static inline void emit(TokenCursor *cursor, Shape shape, size_t token) {
    *cursor->out++ = make_node(shape, token);
}

/* Jumps to the end of the statement, where no rule continues. Every active function then returns
 * by its usual path, so none has to test for an error. */
static inline void reject(TokenCursor *cursor) {
    if (cursor->failed_at == NO_FAILURE)
        cursor->failed_at = cursor->at;
    cursor->at = cursor->end;
}

static inline void expect(TokenCursor *cursor, TokenKind kind) {
    if (peek(cursor) == kind)
        take(cursor);
    else
        reject(cursor);
}

static inline ParseResult cursor_finish(TokenCursor *cursor, const ParseJob *job) {
    if (peek(cursor) != TOKEN_END)
        reject(cursor);
    return cursor->failed_at == NO_FAILURE ? parse_accepted(job, cursor->out)
                                           : parse_failed(cursor->failed_at);
}

ParseFunction descent_parse_calc, descent_parse_textbook;
