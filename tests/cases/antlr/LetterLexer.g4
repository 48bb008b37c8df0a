lexer grammar LetterLexer;
options { caseInsensitive = true; }

OPEN : '{{' -> pushMode(FIELD) ;
TEXT : ~'{'+ ;
LONE : '{' -> type(TEXT) ;

mode FIELD;
CLOSE  : '}}' -> popMode ;
OR     : 'or' ;
NAME   : [\p{L}_]+ ;
QUOTE  : '"' -> more, mode(QUOTED) ;
BLANKS : ' '+ -> skip ;

mode QUOTED;
STRING : '"' -> mode(FIELD) ;
LETTER : . -> more ;
