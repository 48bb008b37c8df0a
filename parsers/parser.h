/* The one interface behind which every built-in parser stands: token kinds in, postfix nodes out.
 * For 1+2*3, NUMBER ADD NUMBER MUL NUMBER gives the nodes leaf 0, leaf 2, leaf 4, binary 3,
 * binary 1, each a shape and the index of a token. */
#pragma once

#include "lexer/token.h"

/* X(NAME, mark): the shapes of the syntax tree, and the {marks} that ask for them in a grammar.
 * A node's token, the first terminal of its rule, tells which number, name or operator it is. */
#define NODE_SHAPES(X)                                                                             \
    X(LEAF, "leaf")     /* a number or a name */                                                   \
    X(PREFIX, "prefix") /* one operand */                                                          \
    X(BINARY, "binary") /* two operands; = is one of these, and can only be the root */            \
    X(CHOICE, "choice") /* three operands */                                                       \
    X(CALL, "call")     /* its arguments are the operands before it that start after its name */

typedef enum {
#define X(name, mark) SHAPE_##name,
    NODE_SHAPES(X)
#undef X
        SHAPE_COUNT
} Shape;

/* A shape and the index of a token, in one word. */
typedef uint32_t Node;
enum { SHAPE_BITS = 3 };

static inline Node make_node(Shape shape, size_t token) {
    return (Node)((token << SHAPE_BITS) + shape);
}

static inline Shape node_shape(Node node) {
    return (Shape)(node & ((1 << SHAPE_BITS) - 1));
}

static inline size_t node_token(Node node) {
    return node >> SHAPE_BITS;
}

enum {
    NESTING_LIMIT = 1000,
    /* The most that one level of nesting puts on a parser's stack. Generated code asserts it. */
    STACK_WORDS_PER_LEVEL = 64,
};

/* Each of these opens a level of nesting. */
#define NESTING_TOKENS                                                                             \
    (TOKEN_BIT(LPAR) | TOKEN_BIT(QUESTION) | TOKEN_BIT(POW) | TOKEN_BIT(NEG) | TOKEN_BIT(POS) |    \
     TOKEN_BIT(NOT))

/* Parsers check no bounds: the tokens have been through limit_nesting(). */
typedef struct {
    const uint8_t *kinds; /* TokenKinds; entry `count` is TOKEN_END, and one more can be read */
    size_t count;
    Node *nodes;     /* room for `count` + 3: some parsers write ahead */
    uint32_t *stack; /* room for parse_stack_words(count) */
} ParseJob;

static inline size_t parse_stack_words(size_t token_count) {
    return ((token_count < NESTING_LIMIT ? token_count : NESTING_LIMIT) + 2) *
           STACK_WORDS_PER_LEVEL;
}

typedef struct {
    bool accepted;
    uint32_t node_count; /* if accepted */
    uint32_t failed_at;  /* if not: the token at which the parser noticed */
} ParseResult;

static inline ParseResult parse_accepted(const ParseJob *job, const Node *end) {
    return (ParseResult){.accepted = true, .node_count = (uint32_t)(end - job->nodes)};
}

static inline ParseResult parse_failed(size_t token) {
    return (ParseResult){.failed_at = (uint32_t)token};
}

typedef ParseResult ParseFunction(const ParseJob *job);

typedef enum { LANGUAGE_CALC, LANGUAGE_TEXTBOOK, LANGUAGE_COUNT } Language;

typedef struct {
    const char *name; /* as given to --parser */
    const char *title;
    ParseFunction *parse[LANGUAGE_COUNT];
} Parser;

extern const Parser descent_parser, ll1_parser, precedence_parser, slr_parser;

/* The fastest in `exprlab bench`. */
#define DEFAULT_PARSER (&ll1_parser)
