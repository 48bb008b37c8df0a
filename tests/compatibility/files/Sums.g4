grammar Sums;
options { language = Java; }
@header { import java.util.*; }

sum returns [int value] : left=product (op=(PLUS | '-') rest+=product)* ;
product : factor ('*' factor)*? ;
factor : N # Atom | '(' sum ')' { System.out.println("}"); } # Nested ;

PLUS : '+' ;
N : 'n' ;
BLANK : [ \t\]]+ -> skip ;
