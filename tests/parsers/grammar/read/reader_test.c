#include "tests/support/grammars.h"
#include "tests/support/readings.h"
#include "tests/support/test.h"

TEST(spaced_notation) {
    static const ReadCase cases[] = {
        {"S ↦ a S\nS ::= b\nS : c\nS → d", "S: [a] S; S: [b]; S: [c]; S: [d]"},
        {"S -> ε | ϵ | λ | eps | epsilon | %empty | '' |", "S:; S:; S:; S:; S:; S:; S:; S:"},
        {"S -> Λ | 𝜀 | 𝜖 | lambda | Epsilon | EPSILON", "S:; S:; S:; S:; S:; S:"},
        {"1: S → a T\n2: T → Λ b", "S: [a] T; T: [Λ] [b]"},
        {"1: a b", "1: [a] [b]"},
        {"E -> λ x . E | x", "E: [λ] [x] [.] E; E: [x]"},
        {"# one\n// two\nS -> a\n  | b\n｜ c", "S: [a]; S: [b]; S: [c]"},
        {"S -> a |\nb |\n| c\n    d", "S: [a]; S: [b]; S: [c] [d]"},
        {"S\n  : a b\n  | c", "S: [a] [b]; S: [c]"},
        {"1. S -> 1 T\n(2) T -> b\n3 T -> c", "S: [1] T; T: [b]; T: [c]"},
        {"T -> T -> T | a ? b : c", "T: T [->] T; T: [a] [?] [b] [:] [c]"},
        {"E -> E' x\nE’ -> '|' '\\' \"'\" ''' 'a''b' ‘+’",
         "E: E' [x]; E': [|] [\\] ['] ['] [a'b] [+]"},
        {"<a list> ::= <a list>\",\"<item> | x < y > z",
         "a list: a list [,] [item]; a list: [x] [<] [y] [>] [z]"},
        {"<if> ::= if <id>\n<id> ::= \"id\"", "if: ['if'] id; id: ['id']"},
        {"S\u00A0->\u3000（ S ）\u00A0−", "S: [(] S [)] [-]"},
        {"S -> a $", "S: [a] ['$']"},
        {"E -> E || E | x", "E: E [||] E; E: [x]"},
        {"E -> E + T | (E)\nT -> TE'\nE' -> x", "E: E [+] T; E: [(] E [)]; T: T E'; E': [x]"},
        {"expr -> expr+expr | if-expr", "expr: expr [+] expr; expr: [if-expr]"},
        {"E -> E Eq E | Ex", "E: E [Eq] E; E: E [x]"},
        {"S -> yes | no", "S: [yes]; S: [no]"},
        {"S -> NUM | N\nN -> x", "S: [NUM]; S: N; N: [x]"},
        {"%notation spaced\nS -> aS | b", "S: [aS]; S: [b]"},
        {"%left +\n%right U\nE -> E + E | - E %prec U", "E: E [+] E level=1; E: [-] E level=2"},
        {"%marks\nS -> a {one} | {none} | b", "S: [a] mark=one; S: mark=none; S: [b]"},
        {"S -> a {one}", "S: [a] [{one}]"},
        {"P -> begin B end .\nB -> x ;", "P: [begin] B [end] [.]; B: [x] [;]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_SPACED);
}

TEST(compact_notation) {
    static const ReadCase cases[] = {
        {"S -> aSb | ε", "S: [a] S [b]; S:"},
        {"S->ab|eps", "S: [a] [b]; S:"},
        {"E->TE'\nE'->+numE'|\nT->id", "E: T E'; E': [+] [num] E'; E':; T: [id]"},
        {"S→<S>|甲乙", "S: [<] S [>]; S: [甲] [乙]"},
        {"G[S]：S→aS|ɛ", "S: [a] S; S:"},
        {"S->0S1|01", "S: [0] S [1]; S: [0] [1]"},
        {"S -> S₁S₂\nS₁ -> aS₁ | Λ\nS₂ -> b₁₀", "S: S₁ S₂; S₁: [a] S₁; S₁:; S₂: [b₁₀]"},
        {"S->ABC\nA->a", "S: A [B] [C]; A: [a]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_COMPACT);
}

TEST(grammophone_notation) {
    static const ReadCase cases[] = {
        {"A -> b \"+\" C . C -> . # why not", "A: [b] [+] C; C:"},
        {"\"A'\" -> x\n  \"A'\"\n| \"\\\"\".", "A': [x] A'; A': [\"]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_GRAMMOPHONE);
}

TEST(yacc_notation) {
    static const ReadCase cases[] = {
        {"%token PLUS 300 \"+\" N _(\"n\")\n%%\ne: e PLUS e | e \"+\" N",
         "e: e [+] e; e: e [+] [n]"},
        {"%left \"+\"\n%%\ne: e PLUS e | 'n';\n%token PLUS \"+\";", "e: e [+] e level=1; e: [n]"},
        {"%%\ns[out] : a[x] { one } <t>{ two }[y] b { three }\nb : %empty",
         "$@1:; $@2:; s: [a] $@1 $@2 b; b:"},
        {"%{ \"%}\" /* %} */ %}\n%union { int a; }\n%%\n"
         "s: 'a' { \"}\"; '}'; /* don't } */ // it's }\n 1'000; } ;;\n%%\n{ '",
         "s: [a]"},
        {"%precedence U\n%left '-'\n%%\ne: '-' e %prec U {} | e '-' e %dprec 1 %merge <f> | 'n'",
         "e: [-] e level=1; e: e [-] e level=2; e: [n]"},
        {"%left '+'\n%%\ne: e '+' 'x' e | 'n'", "e: e [+] [x] e; e: [n]"},
        {"%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n'", "e: e [+] e; e: [n]"},
        {"%%\ns: '\\n' '\\012' '\\x41' 'A' '\\'' '\\\\'", "s: [\\n] [\\n] [A] [A] ['] [\\]"},
        {"%token a\n%%\ns: a 'a' \"a\" '$'", "s: [a] ['a'] [\"a\"] ['$']"},
        {"%type <std::vector<int>> s\n%define a.b {c}\n%%\ns: error", "s: [error]"},
        {"s : s 'a'\n  | ;\n", "s: s [a]; s:"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_YACC);
}

TEST(start_symbol) {
    static const char *const texts[] = {"%start B\nA -> a\nB -> A", "%start B\n%%\nA: 'a'; B: A;",
                                        "%%\nB: { action } 'a';", "G[B]:\nA -> a\nB -> A"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Grammar *grammar = grammar_from(texts[i]);
        CHECK_TEXT(symbol_name(grammar, grammar->start), "B");
        grammar_free(grammar);
    }
}

TEST(errors_name_place_and_cause) {
    static const ReadCase cases[] = {
        {"", "1:1 E there are no rules"},
        {"S -> a\nT = b", "2:3 E expected an arrow"},
        {"| a", "1:1 E expected a left side"},
        {"S → a\né B → c", "2:3 E a left side of several symbols is not context-free"},
        {"S->aSBC|aBC\nCB->BC", "2:1 E a left side of several symbols is not context-free"},
        {"%%\na b: c;", "2:3 E a left side of several symbols is not context-free"},
        {"ε -> a", "1:1 E the empty string cannot have rules"},
        {"S -> 'a", "1:6 E this quote is not closed"},
        {"S -> a\033b", "1:7 E a symbol cannot hold the control character U+001B"},
        {"S -> a\xFF", "1:7 E this byte is not UTF-8"},
        {"%lefft +\nS -> a", "1:1 E unknown directive '%lefft'; did you mean '%left'?"},
        {"%left S\nS -> a", "1:7 E expected a terminal, but 'S' has rules"},
        {"%left +\n%right +\nS -> a", "2:8 E '+' already has a precedence"},
        {"%start T\nS -> a", "1:8 E the start symbol 'T' has no rules"},
        {"S -> %prec", "1:6 E %prec takes one symbol"},
        {"%%\ns: a { b", "2:6 E this { is not closed"},
        {"%%\ns: a /* b", "2:6 E this comment is not closed"},
        {"%%\ns: s + s", "2:6 E unexpected character"},
        {"%%\ns a;", "2:3 E expected ':' after the left side, found 'a'"},
        {"%token s\n%%\ns: 'a';", "3:1 E 's' is a token, so it cannot have rules"},
        {"%token a\n%%\n", "3:1 E expected a rule, found the end"},
    };
    check_messages(cases, COUNT_OF(cases));
}

TEST(guesses_are_told) {
    static const ReadCase cases[] = {
        {"S->aSb|c", "1:1 N read as compact"},
        {"S -> ab | ba", "1:1 N read as spaced"},
        {"E -> x y | (E)", "1:12 N read '(E)' as '( E )'"},
        {"S -> a b .", "1:1 N read as grammophone"},
        {"S -> a # the usual", "1:8 N read '#' as a terminal"},
        {"E -> x Eq E | x", "1:8 N read 'Eq' as a terminal"},
        {"S->aS|∈", "1:7 N read '∈' as a terminal"},
        {"E : x + E | x ;", "1:15 N read ';' as a terminal"},
        {"S -> a S b | c", ""},
    };
    check_messages(cases, COUNT_OF(cases));
}

TEST(warnings) {
    static const ReadCase cases[] = {
        {"S -> a\nT -> b", "2:1 W 'T' is unreachable"},
        {"S -> a | T\nT -> b T", "2:1 W 'T' is unproductive"},
        {"S -> a S", "so the language is empty"},
        {"sum -> term + trem\nterm -> x",
         "1:15 W 'trem' has no rules, so it is read as a terminal; "
         "did you mean 'term'?"},
        {"S -> a S₂", "1:8 W 'S₂' has no rules"},
        {"S -> a B", "1:8 W 'B' has no rules"},
        {"%token NUMBER\n%%\ns: NUMBER NUMBR;", "3:11 W 'NUMBR' has no rules and no %token"},
        {"S -> T | x\nT -> O S\nO -> ε", "1:1 W cycle in 'S': S ⇒ T ⇒ S"},
        {"S -> b | S a", "1:10 W direct left recursion in 'S'"},
        {"S -> T a | b\nT -> S c", "1:1 W indirect left recursion in 'S': S ⇒ T… ⇒ S…"},
        {"S -> O S x | y\nO -> o | ε", "1:1 W hidden left recursion"},
        {"Number -> number | ( Number )", ""},
    };
    check_messages(cases, COUNT_OF(cases));
}
