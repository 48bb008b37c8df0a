/* The files of other tools: those that are read, and those that are only named. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/readings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define JFLAP(inside) "<?xml version=\"1.0\"?><structure>" inside "</structure>"
#define PRODUCTION(left, right)                                                                    \
    "<production><left>" left "</left><right>" right "</right></production>"

TEST(antlr) {
    static const ReadCase cases[] = {
        {"grammar G; s : A 'b' ; A : [a;]+ ;", "s: [A] [b]"},
        {"grammar G; s : PLUS '+' ; PLUS : '+' ;", "s: [+] [+]"},
        {"/** a */ parser grammar G; options { tokenVocab=L; } @parser::members { int a; }\n"
         "s[int p] returns [int v] locals [int w] @init { } : <assoc=right> x=A t[1] # One\n"
         "  | { p > 0 }?<fail='no'> xs+=B { \"}\" } # Two | ; catch [E e] { } finally { }\n"
         "t[int q] : ( options { greedy=false; } : C ) ;",
         "s: [A] t; s: [B]; s:; t: [C]"},
        {"grammar G; s : A ; A : ( options { greedy=false; } : . )* 'a' ;", "s: [A]"},
        {"grammar G; s : A+? B?? ;",
         "s: [A] s_rep s_opt; s_rep:; s_rep: [A] s_rep; s_opt:; s_opt: [B]"},
        {"grammar G; s : ~(A | ';') | . EOF ; A : 'a' ; B : F ; S : ';' ; fragment F : 'f' ;\n"
         "W : ' ' -> skip ; mode M ;",
         "s: [B]; s: s_group [EOF]; s_group: [A]; s_group: [B]; s_group: [;]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_ANTLR);
    static const ReadCase headless[] = {{"s : A? ; A : 'a'+ ;", "s: s_opt; s_opt: [A]; s_opt:"}};
    check_rules_with(headless, 1, (ReadOptions){.path = "G.g4"}, NOTATION_ANTLR);
    static const ReadCase messages[] = {
        {"lexer grammar L; A : 'a' ;", "1:1 E this ANTLR grammar has no parser rules"},
        {"grammar G;\ns : A\nt : 'b ;", "2:6 E expected ';' to end the rule"},
        {"grammar G; s : A^ B ;", "1:17 E this is ANTLR 3"},
        {"grammar G; import H; s : A ;", "1:19 W H.g4 is not beside this file"},
        {"grammar G; s : A t ;", "1:18 W 't' has no rules"},
        {"grammar G; t : A ; s : t EOF ;", "1:20 N took 's' as the start symbol"},
        {"grammar G; s : A EOF ;", ""},
        {"parser grammar G; s : A . ;", "match only the tokens that this file names"},
    };
    check_messages(messages, COUNT_OF(messages));
}

TEST(lemon) {
    static const ReadCase cases[] = {
        {"%left PLUS.\nprogram ::= expr.\nexpr ::= expr PLUS N.\nexpr ::= .",
         "program: expr; expr: expr [PLUS] [N] level=1; expr:"},
        {"s(A) ::= B|C(D) error. { A = '}'; }", "s: [B] [error]; s: [C] [error]"},
        {"s ::= M s. [U]\ns ::= M s U.\n%left M.\n%right U.",
         "s: [M] s level=2; s: [M] s [U] level=1"},
        {"s ::= A|B|C s.\n%left B.\n%left C.",
         "s: [A] s level=1; s: [B] s level=1; s: [C] s level=1"},
        {"s ::= t(A).\nt(A) ::= N(A).", "s: t; t: [N]"},
        {"s ::= A|B t. /* one */\nt ::= .", "s: [A] t; s: [B] t; t:"},
        {"%token_class id A|B.\ns ::= id id.", "s: [A] [A]; s: [A] [B]; s: [B] [A]; s: [B] [B]"},
        {"%include <a.h>\n%ifdef X\ns ::= A.\n%ifndef Y\ns ::= B.\n%endif\n%else\ns ::= C.\n%endif "
         "X\n"
         "%if !X && (Y || !Z)\ns ::= D.\n%endif\n%if X || !Y && Z\ns ::= E.\n%endif",
         "s: [C]; s: [D]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_LEMON);
    static const ReadCase messages[] = {
        {"%token_type {int}\ns ::= A\nt ::= B.", "2:8 E expected '.' to end the rule"},
        {"%token_type {int}\ns ::= t | B.", "2:9 E in Lemon '|' joins only terminals"},
        {"%token_type {int}\n%ifdef A\ns ::= B.", "2:1 E this condition has no %endif"},
        {"%fallback ID A.\ns ::= ID.", "1:1 N %fallback is not applied"},
    };
    check_messages(messages, COUNT_OF(messages));
    static const ReadCase yacc[] = {{"%code { a }\n/* s ::= A. */\n%%\ns: 'a';", "s: [a]"}};
    check_rules(yacc, 1, NOTATION_YACC);
}

TEST(in_lemon_precedence_also_chooses_between_reductions) {
    const char *rules = "%%left NOT.\\n%%left IS.\\ne ::= e IS NOT e. [IS]\\ne ::= e IS e.\\ne ::= "
                        "NOT e.\\ne ::= N.";
    CHECK_CONTAINS(shell("printf '%s' | exprlab grammar - -r lalr", rules).out, "LALR(1): yes");
    CHECK_CONTAINS(
        shell("printf '%s' | exprlab transform - --yacc | exprlab grammar - -r lalr", rules).out,
        "reduce/reduce");
}

#define TOKENS "%token A B\n%start <t> s\n%%\n"

TEST(ocamlyacc_and_menhir) {
    static const ReadCase cases[] = {
        {TOKENS "s: | A { } | B s { }", "s: [A]; s: [B] s"},
        {"%token <a -> [> `B ]> A\n%start s\n%type <int> s\n%%\ns: { 0 } | A s { 1 } ;\n%%\n'",
         "s:; s: [A] s"},
        {TOKENS "s: x = A; t' (* it's \"*)\" (* deep *) *) { '}', x', {|}|} } t': A | B { }",
         "s: [A] t'; t': [A]; t': [B]"},
        {TOKENS "s: A? B+ { }", "s: option(A) nonempty_list(B); option(A):; option(A): [A]; "
                                "nonempty_list(B): [B]; nonempty_list(B): [B] nonempty_list(B)"},
        {TOKENS "s: ioption(A) preceded(A, B) { }", "s: [A] [B]; s: [A] [A] [B]"},
        {TOKENS "s: on(two, A) { } on(f, x): f(x) { } %inline two(x): x x { }",
         "s: on(two,A); on(two,A): [A] [A]"},
        {TOKENS "s: midrule(A B { } | B { }) { }",
         "s: midrule(s.group1); midrule(s.group1): [A] [B]; midrule(s.group1): [B]"},
        {TOKENS "s: list { } list: A { }", "s: list; list: [A]"},
        {"%left A\n%left U\n" TOKENS "s: s o s { } | B { } %inline o: A { } | B { } %prec U",
         "s: s [A] s level=1; s: s [B] s level=2; s: [B]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_OCAMLYACC);
    static const ReadCase plain[] = {{"%%\ns: | A | B s", "s: [A]; s: [B] s"},
                                     {"s: | A", "s: [A]"}};
    check_rules_with(plain, COUNT_OF(plain), (ReadOptions){.path = "a.mly"}, NOTATION_OCAMLYACC);
    static const ReadCase yacc[] = {
        {"%%\ns: | A", "s:; s: [A]"},
        {"%start s\n%type <n> s\n%%\ns: | A { $$ = 1; }", "s:; s: [A]"}};
    check_rules(yacc, COUNT_OF(yacc), NOTATION_YACC);
    static const ReadCase messages[] = {
        {TOKENS "let s := A; { }", "4:1 E Menhir's 'let' syntax is not read"},
        {TOKENS "s: list(A, B) { }", "4:4 E no rule called 'list' takes 2 arguments"},
        {TOKENS "s: list { } (* *)", "4:4 E 'list' needs its arguments"},
        {TOKENS "s: t { } %inline t: A t { }", "E 't' is %inline, so it cannot use itself"},
        {TOKENS "s: f(A) { } f(x): f(f(x)) { }", "grow past the limit"},
    };
    check_messages(messages, COUNT_OF(messages));
}

#define LEX "%lex\n%%\n['{] return 'A'\n/lex\n"

TEST(jison) {
    static const ReadCase cases[] = {
        {LEX "%%\ns : 'A' A \"t\" { a } | ; t : A[a] -> { | ;\n;", "s: [A] [A] t; s:; t: [A]"},
        {LEX "%options flex\n%ebnf\n%%\ns : (A B)* ;", "s: s_rep; s_rep:; s_rep: s_rep [A] [B]"},
        {LEX "%left A\n%left B\n%%\ns : s A s B | s A %prec B | '' ;",
         "s: s [A] s [B] level=1; s: s [A] level=2; s:"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_JISON);
    check_rules_with(cases, 1, (ReadOptions){.notation = NOTATION_YACC}, NOTATION_JISON);
    static const ReadCase messages[] = {{"%lex\n%%\na b\n%%\ns: A;", "1:1 E this %lex has no /lex"},
                                        {LEX "%%\ns : A ;", ""}};
    check_messages(messages, COUNT_OF(messages));
}

TEST(jflap) {
    static const ReadCase cases[] = {
        {JFLAP("<type>grammar</type>" PRODUCTION("S", "id&lt;S")
                   PRODUCTION("S", "") "<production><left>S</left><right/></production>"),
         "S: [i] [d] [<] S; S:; S:"},
        {"<structure mode=\"Default mode\" type=\"grammar\"><structure "
         "type=\"start_var\"><value>S</value></structure>"
         "<production><rhs>aS</rhs><lhs>S</lhs></production></structure>",
         "S: [a] S"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_JFLAP);
    static const ReadCase messages[] = {
        {JFLAP("\n<type>fa</type>"), "2:1 E this is a JFLAP finite automaton, not a grammar"},
        {JFLAP("<type>turing</type>"), "this is a JFLAP Turing machine"},
        {JFLAP(PRODUCTION("aB", "b")), "E a left side of several symbols is not context-free"},
        {JFLAP("\n<type>grammar</left>"), "E this is not well-formed XML: mismatched tag"},
        {JFLAP(PRODUCTION("S", "a & b;")), "E this is not well-formed XML: this is no character"},
        {JFLAP(PRODUCTION("S", "&#xD800;")), "E this is not well-formed XML: this is no character"},
        {JFLAP(PRODUCTION("S", "\xB1")), "E this byte is not UTF-8"},
        {JFLAP("<a b>"), "expected an attribute"},
        {JFLAP("<!-- "), "is not closed"},
        {JFLAP(PRODUCTION("S", "a")) "<structure/>", "a second outermost element"},
        {"<?xml version=\"1.0\"?><structure>" PRODUCTION("S", "a"), "it ends inside an element"},
        {"<?xml version=\"1.0\"?><html/>", "E this XML is not JFLAP's"},
        {"<?xml version=\"1.0\"?><!DOCTYPE structure [<!ENTITY e SYSTEM \"other.txt\">]>"
         "<structure>" PRODUCTION("S", "&e;") "</structure>",
         "E a DOCTYPE is not read"},
    };
    check_messages(messages, COUNT_OF(messages));
}

TEST(other_formats_are_named) {
    static const ReadCase cases[] = {
        {"list = item *(\",\" item)\nitem = 1*DIGIT", "E this looks like ABNF"},
        {"number = 1*DIGIT", "E this looks like ABNF"},
        {"; a bit\nbit = \"0\" / \"1\"", "E this looks like ABNF"},
        {"from lark import Lark\ng = 'start: A'",
         "E this looks like a Python program that uses Lark"},
        {"start: item+\n%import common.WS", "E this looks like a Lark grammar"},
        {"start: WORD WORD\nWORD: /[a-z]+/", "E this looks like a Lark grammar"},
        {"import ply.yacc as yacc\ndef p_s(p):\n    's : A'", "E this looks like a PLY parser"},
        {"class Sums\nrule\n  s: s '+' N | N\nend", "E this looks like a Racc grammar"},
        {"Sum <- Term ('+' Term)*", "E this looks like a parsing expression grammar"},
        {"Sum\n  = a:Term \"+\" b:Sum { return a + b; }\n  / Term",
         "E this looks like a parsing expression grammar"},
        {"s:\n    | NAME !'=' t", "E this looks like a parsing expression grammar"},
        {"s -> a b {% id %}", "E this looks like a nearley grammar"},
        {"s -> a b {% d => d[0] %}", "E this looks like a nearley grammar"},
        {"terminal A;\nnon terminal s;\ns ::= A;", "E this looks like a CUP grammar"},
        {"{ module M }\n%tokentype { T }\n%%\ns : A { 1 }", "E this looks like a Happy grammar"},
        {"%%\n[0-9]+ { return N; }", "E this looks like a Lex or flex scanner"},
        {"%%\ns: s + s;\n%%\nx <- y", "2:6 E unexpected character"},
    };
    check_messages(cases, COUNT_OF(cases));
}

TEST(the_tags_of_a_template_language_are_no_nearley_actions) {
    static const ReadCase template[] = {
        {"s -> {% if e %} s | x", "s: [{%] [if] [e] [%}] s; s: [x]"}};
    check_rules(template, 1, NOTATION_SPACED);
    static const ReadCase named[] = {{"s -> a {% first %}", "E this looks like a nearley grammar"}};
    check_messages_with(named, 1, (ReadOptions){.path = "a.ne"});
}

TEST(each_sample_is_the_same_language_by_name_or_on_stdin) {
    static const char *const samples[][2] = {{"sums.ebnf", "ebnf"},       {"sums-w3c.txt", "ebnf"},
                                             {"sums-python.txt", "ebnf"}, {"Sums.g4", "antlr"},
                                             {"sums.mly", "ocamlyacc"},   {"sums.jison", "jison"},
                                             {"sums.jff", "jflap"},       {"sums.tex", "latex"}};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        char *path = format_string("tests/cases/notations/%s", samples[i][0]);
        char *key = format_string("\"notation\": \"%s\"", samples[i][1]);
        CHECK_CONTAINS(shell("exprlab grammar - --format json <%s", path).out, key);
        ShellRun run = shell("exprlab trace -p lalr -g %s 'n+n*(n-n)'", path);
        CHECK(run.status == 0 && !*run.err, "%s: %s", path, run.err);
        CHECK_NUMBER(
            shell("exprlab trace -p lalr -g %s --notation %s 'n+*n'", path, samples[i][1]).status,
            1);
        free(path);
        free(key);
    }
    CHECK_NUMBER(
        shell("exprlab trace -p lalr -g tests/cases/notations/sums-lemon.y 'N MINUS OPEN N CLOSE'")
            .status,
        0);
}

/* `start`, `opening` many times, `middle`, and `closing` as many times. */
static void check_limit(const char *const parts[5], size_t count) {
    Text text = {0};
    text_add(&text, parts[0]);
    for (size_t i = 0; i < 2 * count + 1; i++)
        text_add(&text, parts[i < count ? 1 : i == count ? 2 : 3]);
    check_messages(&(ReadCase){text.bytes, parts[4]}, 1);
    free(text.bytes);
}

TEST(limits) {
    static const char *const deep[][5] = {
        {"s = 'a' ", "[", "'b'", "]", "nested deeper than the limit of 1000"},
        {"grammar G; s : ", "(", "A", ")", "nested deeper than the limit of 1000"},
        {"%lex\n/lex\n%%\ns : ", "(", "A", ")", "nested deeper than the limit of 1000"},
        {"%start <t> s %% s: ", "list(", "A", ")", "nested deeper than the limit of 1000"},
        {"%start <t> s %% s: A", "?", "", "", "nested deeper than the limit of 1000"},
        {"s ::= A. {}\n%if ", "(", "A", ")", "nested deeper than the limit of 1000"},
        {"<?xml version=\"1.0\"?><structure>", "<a>", "", "</a>",
         "nested deeper than the limit of 1000"},
        {"s = 'a', ", "n", "", "", "longer than the limit of 4096"},
    };
    for (size_t i = 0; i < COUNT_OF(deep); i++)
        check_limit(deep[i], 5000);
    check_limit((const char *[]){"s = '(' ", "[", "'b'", " 'c']", ""}, 1000);
    check_limit((const char *[]){"%token A %start <t> s %% s: ", "A ", "{}", "", ""}, 20000);
    static const char *const exploding[][5] = {
        {"s = 'a'; t = ", "9 * (", "'b'", ")", "passes the limit of 2000000 symbols"},
        {"%token_type {a}\ns ::= ", "A|B ", ".", "", "passes the limit of 2000000 symbols"},
        {"%start <t> s %% s: ", "ioption(A) ", "{}", "", "passes the limit of 2000000 symbols"},
    };
    for (size_t i = 0; i < COUNT_OF(exploding); i++)
        check_limit(exploding[i], 60);
}
