/* calc for Lemon, set up as SQLite does: no asserts, no error recovery, no allocation. */
%include {
#define NDEBUG
#define YYNOERRORRECOVERY
#define Parse_ENGINEALWAYSONSTACK
#include <assert.h>
#include "benchmarks/peers/peers.h"

static Node *out;
static bool failed;

#define EMIT(shape, token) (*out++ = make_node(SHAPE_##shape, token))
}

%token_type {uint32_t}
%stack_size 20000
%syntax_error { failed = true; }

%token INVALID TOO_DEEP.
%right QUESTION COLON.
%left OR.
%left AND.
%nonassoc EQ NE LT LE GT GE.
%left ADD SUB.
%left MUL DIV MOD.
%right NEG POS NOT.
%right POW.

stmt ::= expr.
stmt ::= expr ASSIGN(T) expr.                   { EMIT(BINARY, T); }
args ::= expr.
args ::= args COMMA expr.
expr ::= NUMBER(T).                             { EMIT(LEAF, T); }
expr ::= NAME(T).                               { EMIT(LEAF, T); }
expr ::= NAME(T) LPAR RPAR.                     { EMIT(CALL, T); }
expr ::= NAME(T) LPAR args RPAR.                { EMIT(CALL, T); }
expr ::= LPAR expr RPAR.
expr ::= expr QUESTION(T) expr COLON expr.      { EMIT(CHOICE, T); }
expr ::= expr OR(T) expr.                       { EMIT(BINARY, T); }
expr ::= expr AND(T) expr.                      { EMIT(BINARY, T); }
expr ::= expr EQ|NE|LT|LE|GT|GE(T) expr.        { EMIT(BINARY, T); }
expr ::= expr ADD|SUB(T) expr.                  { EMIT(BINARY, T); }
expr ::= expr MUL|DIV|MOD(T) expr.              { EMIT(BINARY, T); }
expr ::= expr POW(T) expr.                      { EMIT(BINARY, T); }
expr ::= NEG|POS|NOT(T) expr.                   { EMIT(PREFIX, T); }

%code {
__attribute__((flatten)) ParseResult lemon_parse_calc(const ParseJob *job) {
    static const uint8_t numbers[TOKEN_KIND_COUNT] = {PEER_NUMBERS};
    static yyParser parser;
    ParseInit(&parser);
    out = job->nodes;
    failed = false;
    for (size_t at = 0; at <= job->count; at++) {
        Parse(&parser, numbers[job->kinds[at]], (uint32_t)at);
        if (failed)
            return parse_failed(at);
    }
    return parse_accepted(job, out);
}
}
