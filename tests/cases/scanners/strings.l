%{
#define GIVE(token) do { count(); return token; } while (0)
%}
%option stack caseless
%x QUOTE
D [0-9]
%%
{D}+("."{D}{1,3})?/[^a]  { yylval = atoi(yytext); return NUM; }
^a+$|(?s:b.)             |
[[:alpha:]]{-}[x]        GIVE(A);
[+(]                     return *yytext;
\"                       { yy_push_state(QUOTE); yymore(); }
<QUOTE>{
  [^"]+                  yymore();
  \"x                    { yyless(yyleng - 1); yy_pop_state(); return leave(B); }
  <<EOF>>                { yyerror("open string"); BEGIN(INITIAL); }
}
"/*"                     { if (deep) return A; else comment(); }
%%
int leave(int token) { return token ? token : input(); }
~
12.5 aa
b+("q"x /* "
