/* Recursive descent: a function for each nonterminal, with its rule above it. The function looks at
 * the next token to pick an alternative, takes the terminals, and calls the functions of the
 * nonterminals. Left recursion, as in sum -> sum + term, would call itself for ever, so it becomes
 * a loop. On 1+2*3:
 *
 *     sum      calls term, which takes 1          emits 1
 *              takes +, and calls term, which
 *                  takes 2, *, and 3              emits 2 3 *
 *                                                 emits +
 *
 * The tighter an operator binds, the deeper its function is called. They stand here from the
 * tightest to the loosest, so the parse starts at the end of the file. peek() looks at the next
 * token, take() moves past it, and emit() adds a node to the postfix result (parse.h). */
#include "parsers/descent/parse.h"

/* The levels between two that recurse are inlined: an operand would otherwise cost eight calls. */
#define LEVEL static inline __attribute__((always_inline)) void

static void expr(TokenCursor *cursor);
static void nested_unary(TokenCursor *cursor);

/* call -> name ( ) | name ( args )
 * args -> expr | args , expr */
static void call(TokenCursor *cursor, size_t name) {
    take(cursor);
    if (peek(cursor) != TOKEN_RPAR) {
        expr(cursor);
        while (peek(cursor) == TOKEN_COMMA) {
            take(cursor);
            expr(cursor);
        }
    }
    expect(cursor, TOKEN_RPAR);
    emit(cursor, SHAPE_CALL, name);
}

/* atom -> number | name | call | ( expr ) */
LEVEL atom(TokenCursor *cursor) {
    TokenKind kind = peek(cursor);
    if (kind == TOKEN_NUMBER || kind == TOKEN_NAME) {
        size_t token = take(cursor);
        if (peek(cursor) == TOKEN_LPAR && kind == TOKEN_NAME)
            call(cursor, token);
        else
            emit(cursor, SHAPE_LEAF, token);
    } else if (kind == TOKEN_LPAR) {
        take(cursor);
        expr(cursor);
        expect(cursor, TOKEN_RPAR);
    } else {
        reject(cursor);
    }
}

/* power -> atom | atom ^ unary */
LEVEL power(TokenCursor *cursor) {
    atom(cursor);
    if (peek(cursor) == TOKEN_POW) {
        size_t token = take(cursor);
        nested_unary(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* unary -> NEG unary | POS unary | ! unary | power */
LEVEL unary(TokenCursor *cursor) {
    TokenKind kind = peek(cursor);
    if (kind == TOKEN_NEG || kind == TOKEN_POS || kind == TOKEN_NOT) {
        size_t token = take(cursor);
        nested_unary(cursor);
        emit(cursor, SHAPE_PREFIX, token);
    } else {
        power(cursor);
    }
}

static void nested_unary(TokenCursor *cursor) {
    unary(cursor);
}

/* term -> term * unary | term / unary | term % unary | unary */
LEVEL term(TokenCursor *cursor) {
    unary(cursor);
    while (peek(cursor) == TOKEN_MUL || peek(cursor) == TOKEN_DIV || peek(cursor) == TOKEN_MOD) {
        size_t token = take(cursor);
        unary(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* sum -> sum + term | sum - term | term */
LEVEL sum(TokenCursor *cursor) {
    term(cursor);
    while (peek(cursor) == TOKEN_ADD || peek(cursor) == TOKEN_SUB) {
        size_t token = take(cursor);
        term(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* cmp -> sum | sum == sum | sum != sum | sum < sum | sum <= sum | sum > sum | sum >= sum */
LEVEL comparison(TokenCursor *cursor) {
    sum(cursor);
    if (peek(cursor) >= TOKEN_EQ && peek(cursor) <= TOKEN_GE) {
        size_t token = take(cursor);
        sum(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* and -> and && cmp | cmp */
LEVEL conjunction(TokenCursor *cursor) {
    comparison(cursor);
    while (peek(cursor) == TOKEN_AND) {
        size_t token = take(cursor);
        comparison(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* or -> or || and | and */
LEVEL disjunction(TokenCursor *cursor) {
    conjunction(cursor);
    while (peek(cursor) == TOKEN_OR) {
        size_t token = take(cursor);
        conjunction(cursor);
        emit(cursor, SHAPE_BINARY, token);
    }
}

/* expr -> or | or ? expr : expr */
static void expr(TokenCursor *cursor) {
    disjunction(cursor);
    if (peek(cursor) == TOKEN_QUESTION) {
        size_t token = take(cursor);
        expr(cursor);
        expect(cursor, TOKEN_COLON);
        expr(cursor);
        emit(cursor, SHAPE_CHOICE, token);
    }
}

/* stmt -> expr | expr = expr */
ParseResult descent_parse_calc(const ParseJob *job) {
    TokenCursor cursor = cursor_start(job);
    expr(&cursor);
    if (peek(&cursor) == TOKEN_ASSIGN) {
        size_t token = take(&cursor);
        expr(&cursor);
        emit(&cursor, SHAPE_BINARY, token);
    }
    return cursor_finish(&cursor, job);
}

const Parser descent_parser = {
    "rd", "recursive descent", {descent_parse_calc, descent_parse_textbook}};
