/* What every method can generate: types, precedence, named values, locations. */
%{
#include <stdio.h>
#include <stdlib.h>
int yylex(void);
void yyerror(const char *message);
%}
%locations
%union { int number; }
%token <number> DIGIT
%type <number> e
%left '+' '-'
%left '*'
%right '^'
%%
line: e { printf("%d from %d to %d\n", $1, @1.first_column, @1.last_column); };
e[result]: e[left] '+' e[right] { $result = $left + $right; puts("add"); }
 | e '-' e { $$ = $1 - $3; puts("subtract"); }
 | e '*' e { $$ = $1 * $3; puts("multiply"); }
 | e '^' e { $$ = 10 * $1 + $3; }
 | '(' e ')' { $$ = $2; }
 | DIGIT;
%%
static const char *text, *at;
void yyerror(const char *message) { printf("%s at %d\n", message, yylloc.first_column); }
int yylex(void) {
    yylloc.first_column = yylloc.last_column = (int)(at - text) + 1;
    yylval.number = *at - '0';
    return !*at ? 0 : *at++ >= '0' && at[-1] <= '9' ? DIGIT : at[-1];
}
int main(int count, char **words) {
    for (int i = 1; i < count; i++) {
        at = text = words[i];
        printf("status %d\n", yyparse());
    }
    return 0;
}
