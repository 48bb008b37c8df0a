%{ let twice x' = 2 * x' (* "%}" *) %}
%token <int> N "n"
%token PLUS "+" MINUS "-" TIMES "*" OPEN "(" CLOSE ")"
%left "+" MINUS
%start <int> sum
%%
sum:
  | factors = separated_nonempty_list("*", factor) { List.fold_left ( * ) 1 factors }
  | a = sum; f = sign; b = sum { f a b }
%inline sign: "+" { (+) } | MINUS { (-) }
factor: n = N { n } | s = delimited("(", sum, ")") { s }
