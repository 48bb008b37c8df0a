/* The scanner of a stock flex and Bison calculator: default tables, and strtod. */
%{
#include <stdlib.h>
#include "stock_calculator.h"
%}

%option noyywrap noinput nounput

%%

([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?  { yylval.number = strtod(yytext, NULL); return NUMBER; }
[A-Za-z_][A-Za-z_0-9]*                        { yylval.variable = variable(yytext); return NAME; }
[ \t]+                                        ;
.|\n                                          { return yytext[0]; }
