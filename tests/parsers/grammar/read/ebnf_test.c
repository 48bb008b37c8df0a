#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/grammars.h"
#include "tests/support/readings.h"
#include "tests/support/test.h"

#define SUM "e: t e_rep; e_rep: [+] t e_rep; e_rep:; t: [x]"

TEST(dialects) {
    static const ReadCase cases[] = {
        {"e = t { \"+\" t } ; t = \"x\" ;", SUM},
        {"e = t { \"+\" t } .\nt = \"x\" .", SUM},
        {"(* a (* nested *) one *)\ne = t, { '+', t };\nt = 'x'; (* it's *)", SUM},
        {"/* one */\n[1] e ::= t ('+' t)* [ WFC: no ] /* two */\n[2a] t ::= 'x'", SUM},
        {"# one\ne: t ('+'\n      t)*  # it's\nt: 'x'", SUM},
        {"<e> ::= <t> { \"+\" <t> }\n<t> ::= \"x\"", SUM},
        {"e → t { “+” t } // one\nt → ‘x’", SUM},
        {"e -> t { \"+\" t } .\nt -> \"x\" .", SUM},
        {"# one\n%notation ebnf\ne -> t { + t }\nt -> x", SUM},
        {"e ::= t ('+' t)*\n@pass [#x20\"]+\n  | '#'\n@terminals\nt ::= 'x'", SUM},
        {"x: t ('|' t)*", "x: [t] x_rep; x_rep: [|] [t] x_rep; x_rep:"},
        {"l: A (COMMA A)*", "l: [A] l_rep; l_rep: [COMMA] [A] l_rep; l_rep:"},
        {"whole number = one digit, white space; one digit = '1';",
         "whole number: one digit [white space]; one digit: [1]"},
        {"a -> \"x\" b\nb -> ? a word ?\n", "a: [x] b; b: [? a word ?]"},
        {"a ::= \"x\" b ;\nb ::= \"y\" ;", "a: [x] b; b: [y]"},
        {"E = \"x\" E' ;\nE' = \"+\" E' | ε ;", "E: [x] E'; E': [+] E'; E':"},
        {"%left '+'\n%start e\nt = 'x';\ne = e '+' e | t;", "t: [x]; e: e [+] e level=1; e: t"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_EBNF);
}

TEST(operators_become_helpers) {
    static const ReadCase cases[] = {
        {"s = [ 'a' | 'b' ] 'c';", "s: s_opt [c]; s_opt: [a]; s_opt: [b]; s_opt:"},
        {"s = 'a'+;", "s: [a] s_rep; s_rep: [a] s_rep; s_rep:"},
        {"s = { 'a' }-;", "s: [a] s_rep; s_rep: [a] s_rep; s_rep:"},
        {"s = { 'a' }+;", "s: [a] s_rep; s_rep: [a] s_rep; s_rep:"},
        {"s = [ 'a' ]+;", "s: [a] s_rep; s_rep: [a] s_rep; s_rep:"},
        {"s = { 'a' | 'b' }? 'c';", "s: s_opt [c]; s_opt: [a]; s_opt: [b]; s_opt:"},
        {"<s> ::= {<t>}* '('\n<t> ::= 'a'", "s: s_rep [(]; s_rep: t s_rep; s_rep:; t: [a]"},
        {"s = ('a' | 'b') 'c';", "s: s_group [c]; s_group: [a]; s_group: [b]"},
        {"s = ('a' | ('b' 'c')) | 'd';", "s: [a]; s: [b] [c]; s: [d]"},
        {"s = 'a'? 'b'? 'a'?;", "s: s_opt s_opt2 s_opt; s_opt: [a]; s_opt:; s_opt2: [b]; s_opt2:"},
        {"s = 'a'? s_opt; s_opt = 'b';", "s: s_opt2 s_opt; s_opt2: [a]; s_opt2:; s_opt: [b]"},
        {"s = { 'a' | } [ 'b' | ];",
         "s: s_rep s_opt; s_rep: [a] s_rep; s_rep:; s_opt: [b]; s_opt:"},
        {"s = 3 * 'a', 0 * 'b';", "s: [a] [a] [a]"},
        {"s = (d - '1'), ? any one ?; d = '0' | '1';",
         "s: s_except [? any one ?]; s_except: [0]; d: [0]; d: [1]"},
        {"s = d - '0' - '2'; d = '0' | '1' | '2';",
         "s: s_except; s_except: [1]; d: [0]; d: [1]; d: [2]"},
        {"s = d - '0'-'1'; d = '0' | '1' | '2';",
         "s: s_except; s_except: [2]; d: [0]; d: [1]; d: [2]"},
        {"s = 'a', t; t = ? any\n\t one\n ? ;", "s: [a] t; t: [? any one ?]"},
        {"s = 'a' ?\nt = 'b' ?", "s: s_opt; s_opt: [a]; s_opt:; t: t_opt; t_opt: [b]; t_opt:"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_EBNF);
}

TEST(characters) {
    static const ReadCase cases[] = {
        {"s = '0'..'1' | \"a\" … \"b\" | 'x' - 'y';",
         "s: [0]; s: [1]; s: [a]; s: [b]; s: [x]; s: [y]"},
        {"s = '0' | '1' | ... | '3';", "s: [0]; s: [1]; s: [2]; s: [3]"},
        {"s ::= [a-b_] | [+-] | [eE] | ['\"] | [#x9#x41] | #xA | '('",
         "s: [a]; s: [b]; s: [_]; s: [+]; s: [-]; s: [e]; s: [E]; s: [']; s: [\"]; s: [\\t]; s: "
         "[A]; s: [\\n]; s: [(]"},
        {"s ::= '(' [^\"\\] [#x0-#xFFFF] | [n\\\"]",
         "s: [(] [[^\"\\]] [[#x0-#xFFFF]]; s: [n]; s: [\\]; s: [\"]"},
        {"s ::= '(' [n\\\"'] | [:` #x41]",
         "s: [(] s_group; s: [:]; s: [`]; s: [ ]; s: [A]; s_group: [n]; s_group: [\\]; s_group: "
         "[\"]; s_group: [']"},
        {"s ::= '(' [else-part] [t] [']']\nt ::= 'x'",
         "s: [(] s_opt s_opt2 s_opt3; s_opt: [else-part]; s_opt:; s_opt2: t; s_opt2:; s_opt3: []]; "
         "s_opt3:; t: [x]"},
        {"s = '\\' \"\\\"\" '\\\\' \"\"\"\" ''' '' \"it's\";", "s: [\\] [\"] [\\] [\"] ['] [it's]"},
        {"id = 'id' letter; letter = /* any letter */ .", "id: ['id'] [letter]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_EBNF);
}

TEST(brackets_that_could_be_terminals_stay_so) {
    static const ReadCase cases[] = {
        {"<l> ::= <i> { , <i> }\n<i> ::= \"x\"", "l: i [{] [,] i [}]; i: [x]"},
        {"S -> a? S a", "S: [a?] S [a]"},
        {"s -> [ '(' ] | [", "s: [[] [(] []]; s: [[]"},
        {"s -> [ s ] | s '|' s", "s: [[] s []]; s: s [|] s"},
        {"s -> ( s ) | \"x\"", "s: [(] s [)]; s: [x]"},
        {"s ::= s - s | s * | \"x\"", "s: s [-] s; s: s [*]; s: [x]"},
        {"s -> \"do\" ( s ) { s }", "s: [do] [(] s [)] [{] s [}]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_SPACED);
}

TEST(named_by_the_user) {
    static const ReadCase cases[] = {
        {"<l> ::= <i> { , <i> }\n<i> ::= x", "l: i l_rep; l_rep: [,] i l_rep; l_rep:; i: [x]"},
        {"S -> a? S a", "S: S_opt S [a]; S_opt: [a]; S_opt:"},
        {"E -> T {(*|/) T} | E + T", "E: [T] E_rep; E: E [+] [T]; E_rep: E_group [T] E_rep; "
                                     "E_rep:; E_group: [*]; E_group: [/]"},
        {"<s> ::= s := <e> ;\n<e> ::= a || b | a , b",
         "s: ['s'] [:=] e [;]; e: [a] [||] [b]; e: [a] [,] [b]"},
        {"S -> a S | @", "S: [a] S; S:"},
    };
    check_rules_with(cases, COUNT_OF(cases), (ReadOptions){.notation = NOTATION_EBNF, .empty = "@"},
                     NOTATION_EBNF);
    static const ReadCase by_extension[] = {{"S -> a? b", "S: S_opt [b]; S_opt: [a]; S_opt:"}};
    check_rules_with(by_extension, 1, (ReadOptions){.path = "a.ebnf"}, NOTATION_EBNF);
}

TEST(messages) {
    static const ReadCase cases[] = {
        {"e = t { \"+\" t ;\nt = \"x ;", "1:7 E this { is not closed"},
        {"e = t ( \"+\" t ] ;", "1:15 E expected ')', found ']'"},
        {"e = \"a\" ) ;", "1:9 E this ) closes nothing"},
        {"e = t ) ;\nt = 'a' ;", "1:7 E this ) closes nothing"},
        {"e = ( t ;\nt = 'a' ;", "1:5 E this ( is not closed"},
        {"e = [+|-] '1' ;", "1:5 N read [+|-] as one of those characters"},
        {"e = '1' [;] ;", "1:9 N read [;] as one of those characters"},
        {"e = [+-] '1' ;", ""},
        {"e = \"a\" ;\nt \"b\" ;", "2:3 E expected '=' after the left side"},
        {"e = \"a\" ; (* b", "1:11 E this comment is not closed"},
        {"x: t ('|' t)*\ny: ('a' b\nz: 'c'", "2:4 E this ( is not closed"},
        {"a ::= (\"a\" \"b\" \"c\")* \"d\" \"e\" \"f\" -- why",
         "1:34 E '--' is not EBNF here; write // if it starts a comment"},
        {"e = 'a' | (? a letter ?) ;", ""},
        {"E = E + T | T ;", "1:7 E '+' is not EBNF here"},
        {"E = E+T | T ;", "1:6 E '+' is not EBNF here"},
        {"e = 'a'{2,3} ;", "1:8 E a count in braces is not read"},
        {"e = 'a' - 'a' ;", "1:9 E this exception leaves nothing"},
        {"e = n - 'ab' ; n = 'a' { 'b' } ;", "1:7 W this exception is ignored"},
        {"F = ( F ) | id ;", "1:5 W in EBNF these parentheses only group"},
        {"e = | 'a' ;", "1:5 N this '|' has nothing before it"},
        {"e -> \"a\"* \"b\"", "1:1 N read as ebnf"},
        {"e : t { '+' t } ;\nt : 'x' ;", "--notation ebnf reads them as EBNF"},
        {"e = t { \"+\" t } ; t = \"x\" | \"(\" e \")\" ;", ""},
    };
    check_messages(cases, COUNT_OF(cases));
}

/* Writes one random expression both as EBNF and for regcomp(). */
static void add_expression(Random *random, int depth, Text *ebnf, Text *pattern) {
    static const char *const forms[][4] = {{"(", ")", "(", ")"},   {"[ ", " ]", "(", ")?"},
                                           {"{", "}+", "(", ")+"}, {"{", "}?", "(", ")?"},
                                           {"{", "}", "(", ")*"},  {"(", ")?", "(", ")?"},
                                           {"(", ")*", "(", ")*"}, {"(", ")+", "(", ")+"}};
    for (int items = random_between(random, 1, 3); items > 0; items--) {
        if (depth == 0 || random_chance(random, 50)) {
            char letter = (char)random_between(random, 'a', 'b');
            text_format(ebnf, "'%c' ", letter);
            text_format(pattern, "%c", letter);
        } else {
            const char *const *form = forms[random_between(random, 0, (int)COUNT_OF(forms) - 1)];
            text_add(ebnf, form[0]);
            text_add(pattern, form[2]);
            add_expression(random, depth - 1, ebnf, pattern);
            text_format(ebnf, "%s ", form[1]);
            text_add(pattern, form[3]);
        }
        const char *bar = items > 1 && random_chance(random, 33) ? "|" : "";
        text_add(ebnf, bar);
        text_add(pattern, bar);
    }
}

enum { LONGEST = 5 };

static bool agrees(const Grammar *grammar, const regex_t *expression) {
    SentenceSet language = language_up_to(grammar, LONGEST);
    bool does = true;
    for (unsigned bits = 1; bits < 2U << LONGEST; bits++) {
        char string[LONGEST + 1] = {0};
        Symbol sentence[LONGEST] = {0};
        int length = 0;
        for (unsigned rest = bits; rest > 1; rest /= 2, length++) {
            string[length] = (char)('a' + rest % 2);
            sentence[length] = grammar_find(grammar, string + length);
        }
        does &=
            language_has(&language, sentence, length) == !regexec(expression, string, 0, NULL, 0);
    }
    language_free(&language);
    return does;
}

TEST(the_language_is_that_of_the_regular_expression) {
    Random random = {14977};
    for (size_t i = sample_count(400); i > 0; i--) {
        Text ebnf = {0}, pattern = {0};
        text_add(&ebnf, "s = ");
        text_add(&pattern, "^(");
        add_expression(&random, 3, &ebnf, &pattern);
        text_add(&pattern, ")$");
        regex_t expression;
        CHECK_NUMBER(regcomp(&expression, pattern.bytes, REG_EXTENDED | REG_NOSUB), 0);
        Grammar *grammar = grammar_from(ebnf.bytes);
        CHECK(agrees(grammar, &expression), "%s is not %s", ebnf.bytes, pattern.bytes);
        grammar_free(grammar);
        regfree(&expression);
        free(ebnf.bytes);
        free(pattern.bytes);
    }
}
