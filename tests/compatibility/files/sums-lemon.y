%include { #include <stdio.h> }
%token_type {int}
%left PLUS MINUS.
%left TIMES.

program ::= sum(A). { printf("%d\n", A); }
sum(A) ::= sum(B) PLUS|MINUS sum(C). { A = B + C; }
sum(A) ::= sum(B) TIMES sum(C). { A = B * C; }
%ifndef NO_PARENTHESES
sum(A) ::= OPEN sum(B) CLOSE. { A = B; }
%endif
sum(A) ::= N(A).
