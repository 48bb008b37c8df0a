%lex
%options case-insensitive
%x raw
word [a-z]+
%%
\s+|"//".*           /* skip */
"/*"(.|\n)*?"*/"     {}
"if"                 return 'IF'
\d+\b|'0x'(?=f)      return 'N';
{word}/!"("          %{ return 'ID'; %}
"["                  this.begin('raw'); this.more();
<raw>[^\]]*"]"       { this.popState(); return "ID" }
<<EOF>>              return 'EOF'
/lex
%%
s : IF ID N EOF ;
~
if x 12 /* */ [a] f(
