/* Recursive descent for the textbook grammar, in which a sign belongs to its number. */
#include "parsers/descent/parse.h"

static void sum(TokenCursor *cursor);

/* NUM -> UNUM | SUB UNUM */
static void number(TokenCursor *cursor) {
    bool negative = peek(cursor) == TOKEN_NEG;
    size_t sign = negative ? take(cursor) : 0;
    if (peek(cursor) == TOKEN_NUMBER)
        emit(cursor, SHAPE_LEAF, take(cursor));
    else
        reject(cursor);
    if (negative)
        emit(cursor, SHAPE_PREFIX, sign);
}

/* E3 -> NUM | LPAR E RPAR */
static void atom(TokenCursor *cursor) {
    if (peek(cursor) == TOKEN_LPAR) {
        take(cursor);
        sum(cursor);
        expect(cursor, TOKEN_RPAR);
    } else {
        number(cursor);
    }
}

/* E2 -> E3 OP3 E2 | E3 */
static void power(TokenCursor *cursor) {
    atom(cursor);
    if (peek(cursor) == TOKEN_POW) {
        size_t token = take(cursor);
        power(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* E1 -> E1 OP2 E2 | E2 */
static void term(TokenCursor *cursor) {
    power(cursor);
    while (peek(cursor) == TOKEN_MUL || peek(cursor) == TOKEN_DIV) {
        size_t token = take(cursor);
        power(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* E -> E OP1 E1 | E1 */
static void sum(TokenCursor *cursor) {
    term(cursor);
    while (peek(cursor) == TOKEN_ADD || peek(cursor) == TOKEN_SUB) {
        size_t token = take(cursor);
        term(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

ParseResult descent_parse_textbook(const ParseJob *job) {
    TokenCursor cursor = cursor_start(job);
    sum(&cursor);
    return cursor_finish(&cursor, job);
}
