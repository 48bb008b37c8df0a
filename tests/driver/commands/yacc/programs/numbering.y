/* Tokens are numbered in the order of their first %token, or else of their first mention. */
%{
#include <stdio.h>
typedef union { int a; } YYSTYPE; /* with tags and no %union, as POSIX allows */
#define yylex() 0
#define yyerror(message) puts(message)
#define yytnamerr(to, name) ((to) ? (size_t)sprintf(to, "<%s>", name) : (size_t)snprintf(NULL, 0, "<%s>", name))
%}
%define parse.error verbose
%left LEFT PAIRED "early"
%token SECOND
%token LEFT
%type <a> "typed" LATER
%token ZERO PAIRED "paired" TYPED "typed" TAKEN 256
%left ONLY_LEFT
%destructor {} "doomed" DOOMED
%token KEPT DOOMED ALIASED "doomed" EARLY "early" dotted.name
%nterm second missing
%token LATER
%%
start: first "literal" second USED %prec PREC | LAST | missing | endless;
first: {} {};
second: ;
endless: endless KEPT;
unreachable: ZERO;
%token USED LAST;
%%
int main(void) {
    printf("%d %d %d %d %d %d %d %d %d %d %d %d %d %d %d %d %d\n", YYerror, YYUNDEF, LEFT, PAIRED, SECOND, LATER, ZERO,
           TYPED, TAKEN, ONLY_LEFT, DOOMED, KEPT, ALIASED, EARLY, USED, PREC, LAST);
    for (int kind = 0; yytname[kind]; kind++)
        printf("%s ", yytname[kind]);
    printf("%d %d\n", YYSYMBOL_second, YYSYMBOL_LAST);
    return yyparse() != 1;
}
