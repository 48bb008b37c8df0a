/* The usual ambiguous calculator, with a union, mid-rule actions and a dangling else. It prints
 * what each action sees, for each of its arguments. */
%{
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { printf("<%s>", message); }
static int noted(const char *what, int value) { printf("%s%d ", what, value); return value; }
%}
%union { int number; char letter; }
%token <number> DIGIT
%token <letter> LETTER
%type <number> statement e
%nonassoc THEN
%nonassoc 'E'
%nonassoc '<'
%left '+' '-'
%left '*'
%right SIGN
%right '^'
%%
line: statement { noted("=", $1); };
statement: 'P' e ';' { $$ = noted("print", $2); }
    | '{' { $<letter>$ = 'b'; noted("open", 0); } statement '}' { $$ = noted("block", $<letter>2 + $3); }
    | 'I' e ':' statement %prec THEN { $$ = noted("if", $2 ? $4 : 0); }
    | 'I' e ':' statement 'E' statement { $$ = noted("else", $2 ? $4 : $6); }
    ;
e: e '<' e { $$ = noted("<", $1 < $3); }
    | e '+' e { $$ = noted("+", $1 + $3); }
    | e '-' e { $$ = noted("-", $1 - $3); }
    | e '*' e { $$ = noted("*", $1 * $3); }
    | e '^' e { $$ = noted("^", $1 * 10 + $3); }
    | '-' e %prec SIGN { $$ = noted("~", -$2); }
    | '(' e ')' { $$ = $2; }
    | LETTER { static int uses; $$ = noted("use", $1 + ++uses); }
    | DIGIT
    ;
%%
static const char *input;

static int yylex(void) {
    int c = *input ? *input++ : 0;
    if (c >= 'a' && c <= 'z') {
        yylval.letter = (char)c;
        return LETTER;
    }
    yylval.number = c - '0';
    return c >= '0' && c <= '9' ? DIGIT : c;
}

int main(int count, char **words) {
    for (int i = 1; i < count; i++) {
        input = words[i];
        printf("-> %d\n", yyparse());
    }
    return 0;
}
