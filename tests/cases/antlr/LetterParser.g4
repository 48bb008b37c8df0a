parser grammar LetterParser;
options { tokenVocab = LetterLexer; }

letter : (TEXT | field)* EOF ;
field  : '{{' NAME ('or' STRING)? CLOSE ;
