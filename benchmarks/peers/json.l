/* JSON's tokens, as one would write them for flex, with the patterns of the bundled grammar. */
%option noyywrap nounput noinput
%{
#include "stock_json.h"
%}
%%
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*\"  return STRING;
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?         return NUMBER;
true        return TRUE;
false       return FALSE;
null        return NIL;
[ \t\r\n]+  ;
.           return yytext[0] ? (unsigned char)yytext[0] : YYUNDEF;
