/* calc for Berkeley yacc. It is not reentrant, because then it would allocate a stack each time. */
%{
#include "benchmarks/peers/peers.h"

static const uint8_t *kinds;
static size_t at;
static Node *out;

#define YYSTYPE uint32_t
#define YYMAXDEPTH (STACK_WORDS_PER_LEVEL * (NESTING_LIMIT + 2))
#define EMIT(shape, token) (*out++ = make_node(SHAPE_##shape, token))

static inline int yylex(void);
static inline void yyerror(const char *message) {}
%}

%token NUMBER NAME LPAR RPAR COMMA ASSIGN INVALID TOO_DEEP
%right QUESTION COLON
%left OR
%left AND
%nonassoc EQ NE LT LE GT GE
%left ADD SUB
%left MUL DIV MOD
%right NEG POS NOT
%right POW

%%

stmt: expr | expr ASSIGN expr { EMIT(BINARY, $2); } ;
args: expr | args COMMA expr ;
expr: NUMBER { EMIT(LEAF, $1); }            | NAME { EMIT(LEAF, $1); }
    | NAME LPAR RPAR { EMIT(CALL, $1); }    | NAME LPAR args RPAR { EMIT(CALL, $1); }
    | LPAR expr RPAR                        | expr QUESTION expr COLON expr { EMIT(CHOICE, $2); }
    | expr OR expr { EMIT(BINARY, $2); }    | expr AND expr { EMIT(BINARY, $2); }
    | expr EQ expr { EMIT(BINARY, $2); }    | expr NE expr { EMIT(BINARY, $2); }
    | expr LT expr { EMIT(BINARY, $2); }    | expr LE expr { EMIT(BINARY, $2); }
    | expr GT expr { EMIT(BINARY, $2); }    | expr GE expr { EMIT(BINARY, $2); }
    | expr ADD expr { EMIT(BINARY, $2); }   | expr SUB expr { EMIT(BINARY, $2); }
    | expr MUL expr { EMIT(BINARY, $2); }   | expr DIV expr { EMIT(BINARY, $2); }
    | expr MOD expr { EMIT(BINARY, $2); }   | expr POW expr { EMIT(BINARY, $2); }
    | NEG expr { EMIT(PREFIX, $1); }        | POS expr { EMIT(PREFIX, $1); }
    | NOT expr { EMIT(PREFIX, $1); }
    ;

%%

static inline int yylex(void) {
    static const short numbers[TOKEN_KIND_COUNT] = {PEER_NUMBERS};
    yylval = (uint32_t)at;
    return numbers[kinds[at++]];
}

ParseResult byacc_parse_calc(const ParseJob *job) {
    kinds = job->kinds;
    at = 0;
    out = job->nodes;
    return yyparse() == 0 ? parse_accepted(job, out) : parse_failed(at - 1);
}
