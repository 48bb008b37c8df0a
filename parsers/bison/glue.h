/* Joins a Bison grammar to the parser interface, at no cost to Bison: yylex() is inlined, tokens
 * need no translation, and deep stacks grow without malloc. */
#pragma once

#include "parsers/bison/bison.h"

typedef struct {
    const uint8_t *kinds;
    size_t at;
    Node *out;
} BisonCursor;

#define YYSTACK_USE_ALLOCA 1
#define YYMAXDEPTH (STACK_WORDS_PER_LEVEL * (NESTING_LIMIT + 2))

/* A token's value is its index. */
#define yylex(value, cursor) (*(value) = (uint32_t)(cursor)->at, (cursor)->kinds[(cursor)->at++])
#define yyerror(cursor, message) ((void)0)
#define EMIT(shape, token) (*cursor->out++ = make_node(SHAPE_##shape, token))

/* Defines `name` as a ParseFunction. yyparse() is static, so the compiler may inline it here. */
#define DEFINE_PARSE_FUNCTION(name)                                                                \
    ParseResult name(const ParseJob *job) {                                                        \
        BisonCursor cursor = {job->kinds, 0, job->nodes};                                          \
        return yyparse(&cursor) == 0 ? parse_accepted(job, cursor.out)                             \
                                     : parse_failed(cursor.at - 1);                                \
    }

static int yyparse(BisonCursor *cursor);
