/* A stock flex and Bison calculator, as the manuals teach it: it computes in its actions and prints
 * with printf, to the 17 digits that a double needs to read back. */
%code requires {
double *variable(const char *name);
}

%code {
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int yylex(void);

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
}
}

%union { double number; double *variable; }
%token <number> NUMBER
%token <variable> NAME
%type <number> expr

%left '+' '-'
%left '*' '/'
%precedence SIGN
%right '^'

%%

lines: %empty
     | lines expr '\n'              { printf("%.17g\n", $2); }
     | lines NAME '=' expr '\n'     { *$2 = $4; }
     | lines error '\n'             { yyerrok; }
     ;

expr: NUMBER
    | NAME                          { $$ = *$1; }
    | expr '+' expr                 { $$ = $1 + $3; }
    | expr '-' expr                 { $$ = $1 - $3; }
    | expr '*' expr                 { $$ = $1 * $3; }
    | expr '/' expr                 { $$ = $1 / $3; }
    | expr '^' expr                 { $$ = pow($1, $3); }
    | '-' expr %prec SIGN           { $$ = -$2; }
    | '(' expr ')'                  { $$ = $2; }
    ;

%%

double *variable(const char *name) {
    static struct { char *name; double value; } table[100];
    size_t i = 0;
    while (i < 99 && table[i].name && strcmp(table[i].name, name) != 0)
        i++;
    if (!table[i].name)
        table[i].name = strdup(name);
    return &table[i].value;
}

int main(void) {
    return yyparse();
}
