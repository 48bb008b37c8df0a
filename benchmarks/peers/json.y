/* Checks that stdin is JSON, by the rules of the bundled grammar. It has no actions. */
%{
#include <stdio.h>
int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%token STRING NUMBER TRUE FALSE NIL
%%
value: object | array | STRING | NUMBER | TRUE | FALSE | NIL;
object: '{' '}' | '{' members '}';
members: members ',' member | member;
member: STRING ':' value;
array: '[' ']' | '[' elements ']';
elements: elements ',' value | value;
%%
int main(void) { return yyparse(); }
