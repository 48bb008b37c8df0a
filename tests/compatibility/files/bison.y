%{
#include <stdio.h> /* %% */
%}
%union { int number; }
%token <number> NUMBER "number"
%token PRINT
%type <number> sum
%left '+' '-'
%right UMINUS
%define lr.type lalr
%expect 0
%start lines
%%
line: PRINT { puts("}"); } sum ';' | error ';' ;
lines: %empty | lines line
sum[total]: sum[left] '+' sum { $total = $left + $3; /* } */ }
    | sum '-' sum
    | '-' sum %prec UMINUS { $$ = -$2; } // a comment
    | "number"
    ;
%%
int main(void) { return yyparse(); }
