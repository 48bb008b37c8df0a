grammar Numbers;

number : NUMBER ;

NUMBER         : DIGIT+ ('.' DIGIT+)? ;
fragment DIGIT : '0'..'9' ;
