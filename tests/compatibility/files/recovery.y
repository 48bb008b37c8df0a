/* What a program sees of Bison's interface: a pure parser that recovers, and destroys values. */
%code requires { typedef struct { const char *start, *at; } Input; }
%code {
#include <stdio.h>
static int sums_lex(YYSTYPE *value, YYLTYPE *place, Input *input);
static void sums_error(YYLTYPE *place, Input *input, const char *message);
}
%define api.prefix {sums_}
%define api.pure full
%define api.token.prefix {T_}
%define api.value.type union
%define parse.error detailed
%locations
%param {Input *input}
%token <int> DIGIT "digit"
%token STOP 300 "stop"
%nterm <int> sum term factor
%destructor { printf("drop digit %d\n", $$); } DIGIT
%destructor { printf("drop term %d at %d\n", $$, @$.first_column); } term
%destructor { printf("drop %d\n", $$); } <int>
%initial-action { @$.first_column = @$.last_column = 0; }
%%
lines: %empty | lines line;
line: sum ';' { printf("= %d at %d-%d\n", $1, @$.first_column, @$.last_column); }
    | error ';' { printf("skipped %d-%d\n", @1.first_column, @1.last_column); yyerrok; }
    | STOP { YYACCEPT; } | '!' { YYABORT; };
sum: sum '+' <int>{ $$ = 100; } term { $$ = $1 + $3 + $4; } | term;
term: term '/' factor { if ($3 == 0) YYERROR; $$ = $1 / $3; } | factor;
factor: DIGIT | '(' sum ')' { $$ = $2; };
%%
static int sums_lex(YYSTYPE *value, YYLTYPE *place, Input *input) {
    int c = *input->at;
    place->first_column = place->last_column = (int)(input->at - input->start) + 1;
    input->at += c != 0;
    value->T_DIGIT = c - '0';
    return c >= '0' && c <= '9' ? T_DIGIT : c == '.' ? T_STOP : c == '?' ? T_SUMS_error : c;
}
static void sums_error(YYLTYPE *place, Input *input, const char *message) {
    printf("%s: %d: %s\n", input->start, place->first_column, message);
}
int main(int count, char **words) {
    for (int i = 1; i < count; i++)
        printf("status %d\n", sums_parse(&(Input){words[i], words[i]}));
    return 0;
}
