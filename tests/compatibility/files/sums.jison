%lex
%%
\s+       /* skip */
[-+*()n]  return yytext;
/lex

%left '+' '-'
%left '*'
%%
sum : sum '+' sum -> $1 + $3
    | sum "-" sum { $$ = String($1 - $3).replace(/['{]/, ""); }
    | sum '*' sum {{ $$ = $1 * $3; }}
    | '(' sum ')' %{ $$ = $2; %}
    | n
    ;
