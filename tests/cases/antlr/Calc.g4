grammar Calc;
import Numbers;

line : e EOF ;
e    : <assoc=right> e '^' e
     | '-' e
     | e ('*' | '/') e
     | e (PLUS | '-') e
     | '(' e ')'
     | number
     ;

PLUS    : '+' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
BLANKS  : [ \t\r\n]+ -> skip ;
