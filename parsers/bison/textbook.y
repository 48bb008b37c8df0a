/* The textbook calculator, in which a sign belongs to its number. The build puts prologue.y and
 * the token declarations in front of this file. */

%left "+" "-"
%left "*" "/"
%right "^"

%%

expr: NUMBER            { EMIT(LEAF, $1); }
    | NEG NUMBER        { EMIT(LEAF, $2); EMIT(PREFIX, $1); }
    | "(" expr ")"
    | expr "+" expr     { EMIT(BINARY, $2); }
    | expr "-" expr     { EMIT(BINARY, $2); }
    | expr "*" expr     { EMIT(BINARY, $2); }
    | expr "/" expr     { EMIT(BINARY, $2); }
    | expr "^" expr     { EMIT(BINARY, $2); }
    ;

%%

DEFINE_PARSE_FUNCTION(bison_parse_textbook)
