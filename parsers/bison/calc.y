/* calc as Bison users write it: one ambiguous nonterminal and precedence declarations. The build
 * puts prologue.y and the token declarations in front of this file. */

%right "?" ":"
%left "||"
%left "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%precedence NEG POS "!"
%right "^"

%%

stmt: expr
    | expr "=" expr             { EMIT(BINARY, $2); }
    ;

expr: NUMBER                    { EMIT(LEAF, $1); }
    | NAME                      { EMIT(LEAF, $1); }
    | NAME "(" ")"              { EMIT(CALL, $1); }
    | NAME "(" args ")"         { EMIT(CALL, $1); }
    | "(" expr ")"
    | expr "?" expr ":" expr    { EMIT(CHOICE, $2); }
    | expr "||" expr            { EMIT(BINARY, $2); }
    | expr "&&" expr            { EMIT(BINARY, $2); }
    | expr "==" expr            { EMIT(BINARY, $2); }
    | expr "!=" expr            { EMIT(BINARY, $2); }
    | expr "<" expr             { EMIT(BINARY, $2); }
    | expr "<=" expr            { EMIT(BINARY, $2); }
    | expr ">" expr             { EMIT(BINARY, $2); }
    | expr ">=" expr            { EMIT(BINARY, $2); }
    | expr "+" expr             { EMIT(BINARY, $2); }
    | expr "-" expr             { EMIT(BINARY, $2); }
    | expr "*" expr             { EMIT(BINARY, $2); }
    | expr "/" expr             { EMIT(BINARY, $2); }
    | expr "%" expr             { EMIT(BINARY, $2); }
    | expr "^" expr             { EMIT(BINARY, $2); }
    | NEG expr                  { EMIT(PREFIX, $1); }
    | POS expr                  { EMIT(PREFIX, $1); }
    | "!" expr                  { EMIT(PREFIX, $1); }
    ;

args: expr
    | args "," expr
    ;

%%

DEFINE_PARSE_FUNCTION(bison_parse_calc)
