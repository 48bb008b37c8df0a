/* POSIX yacc: types, token numbers, values from before a rule, recovery, and talking to the scanner. */
%{
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message);
static const char *input;
static int is_quoting;
%}
%union { int number; char letter; }
%{
static YYSTYPE saved;
%}
%token <number> NUMBER 300
%token <letter> LETTER
%token STOP 0x200 LATE
%type <number> sum scaled
%nonassoc '<'
%left '+' '-'
%right UMINUS
%start lines
%%
item : sum                 { printf("sum %d\n", $1); }
     | NUMBER NUMBER ':' scaled { printf("scaled %d\n", $4); }
     | '"' { is_quoting = 1; } LETTER { is_quoting = 0; $<number>$ = $3 + 1; } '"'
                           { printf("letter %c %c\n", $3, $<number>4); }
     | '?'                 { static int seen; if (seen++) goto again; puts("first"); break; again: puts("again"); }
     | '!'                 { YYERROR; }
     | '#'                 { saved.number = 41; YYBACKUP(NUMBER, saved); }
     | 'a'                 { YYACCEPT; }
     | 'q'                 { YYABORT; }
     | 'r'                 { return 7; }
     | STOP <number>{ $$ = 1; } LATE
     ;
lines : | lines item ';'
      | lines error ';'    { printf("mended %d\n", YYRECOVERING()); yyerrok; }
      | lines error '.'    { yyclearin; }
      ;
scaled : NUMBER            { $$ = $<number>-2 * $<number>-1 * $1; <% (void)"$1 }"; %> // \
                             still a comment }
                           }
sum : sum '+' sum          { $$ = $1 + $3; }
    | sum '-' sum          { $$ = $1 - $3; }
    | sum '<' sum          { $$ = $1 < $3; }
    | '-' sum %prec UMINUS { $$ = -$2; }
    | '\x028' sum '\51'    { $$ = $2; }
    | NUMBER
%%
static int yylex(void) {
    int c = *input ? *input++ : EOF;
    printf("[%d]", c);
    if (is_quoting)
        return yylval.letter = (char)c, LETTER;
    if (c >= '0' && c <= '9')
        return yylval.number = c - '0', NUMBER;
    return c;
}

static void yyerror(const char *message) {
    printf("%s at %d\n", message, yychar);
}

int main(void) {
    static const char *const inputs[] = {"1-2-3;-(1+2)<4;", "1<2<3;4;", "23:4;", "\"1\";", "?;?;", "!1;2;",
                                         "#+1;", "a;+", "q;", "r;", "++.+;5;", "(1", "~;1;"};
#if NUMBER == 300
    printf("%d %d %d %d\n", LETTER, STOP, LATE, UMINUS);
#endif
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        input = inputs[i];
        int status = yyparse();
        printf(" -> %d after %d errors\n", status, yynerrs);
    }
    return 0;
}
