/* Where a tool's notation means other than it seems to. */
#include "tests/support/readings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define JISON "%lex\n%%\n. return 'N';\n/lex\n"

static const char *rules_of(const char *options, const char *text) {
    return shell("printf %%s %s | exprlab transform - %s", quoted(text), options).out;
}

TEST(the_notation_line_is_read_once_and_only_where_it_is_one) {
    check_rules(&(ReadCase){"%notation spaced # not ebnf\nS -> [ a ]", "S: [[] [a] []]"}, 1,
                NOTATION_SPACED);
    const ReadCase yacc[] = {{"/*\n%lex\n*/\n%%\ns: 'a' a; a: ;", "s: ['a'] a; a:"},
                             {"%lex-param {int n}\n%%\ns: 'a';", "s: [a]"},
                             {"%{\n%lex\n%}\n%%\ns: 'a';", "s: [a]"},
                             {"/*\n%notation ebnf\n*/\n%%\ns: 'a';", "s: [a]"}};
    check_rules(yacc, COUNT_OF(yacc), NOTATION_YACC);
    check_rules_with(yacc, COUNT_OF(yacc), (ReadOptions){.notation = NOTATION_YACC}, NOTATION_YACC);
}

TEST(jflap_s_xml_may_be_spelled_in_any_way) {
    const ReadCase cases[] = {
        {"<?xml version='1.0'?><!-- <a> --><structure>&#13;<type>grammar</type><production x = '>'>"
         "<left >S</left ><right>&lt;&#97;<!-- -->&#x3B2;<![CDATA[&]]></right></production>"
         "<production><left>S</left><right/></production></structure>\n",
         "S: [<] [a] [β] [&]; S:"}};
    check_rules(cases, COUNT_OF(cases), NOTATION_JFLAP);
}

TEST(a_quote_may_touch_a_nonterminal) {
    const ReadCase cases[] = {
        {"E -> E'|'T | T\nT -> TF | F\nF -> F* | a",
         "E: E [|] T; E: T; T: T F; T: F; F: F [*]; F: [a]"},
        {"E->E'<='E|'('EE')'", "E: E [<=] E; E: [(] E E [)]"},
        {"E->aE'|'b'\nE'->E'+E'|ε", "E: [a] E'; E: [b]; E': E' [+] E'; E':"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_COMPACT);
    check_messages(&(ReadCase){"E -> T ('+' T)*\nT -> TE | 'a'", "2:6 W read 'TE' as one terminal"},
                   1);
}

TEST(jison_repeats_to_the_left_and_shares_no_helper) {
    const ReadCase cases[] = {
        {JISON "%ebnf\n%%\nl: X+ Y | X+ Z;", "l: l_rep [Y]; l: l_rep2 [Z]; l_rep: [X]; l_rep: "
                                             "l_rep [X]; l_rep2: [X]; l_rep2: l_rep2 [X]"},
        {JISON "%ebnf\n%%\nl: (A|B)*;",
         "l: l_rep; l_rep:; l_rep: l_rep l_group; l_group: [A]; l_group: [B]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_JISON);
    CHECK_NUMBER(shell("printf %%s %s | exprlab grammar - --require lalr",
                       quoted(JISON "%ebnf\n%%\nl : X (',' X)* ','? ;"))
                     .status,
                 0);
}

TEST(jison_passes_over_what_it_does_not_know) {
    CHECK_CONTAINS(rules_of("", JISON "%expect 0\n%left <x> P 300, Q\n%%\ne: e P e | e Q e | N;"),
                   "%left P Q\n");
    const ReadCase cases[] = {{JISON "%expect 0\n%%\ne: N;", ""},
                              {JISON "%lefts P\n%%\ne: N;", "5:1 W Jison has no %lefts"}};
    check_messages(cases, COUNT_OF(cases));
}

TEST(menhir_gives_a_shared_action_s_precedence_to_the_whole_group) {
    const char *start = "%token A B C D\n%left X Y\n%start <unit> s\n%%\n";
    char *text = format_string("%ss: D {} | A | B {} %%prec X | C %%prec Y | D D {}", start);
    CHECK_CONTAINS(rules_of("", text), "s -> D | A %prec X | B %prec X | C %prec Y | D D\n");
    free(text);
    text = format_string("%ss: A %%prec Y | B {} %%prec X", start);
    check_messages(&(ReadCase){text, "E this alternative already has a %prec"}, 1);
    free(text);
}

TEST(lemon_stops_at_the_first_operator_that_settles_a_condition) {
    const char *cases[][2] = {{"A && B || !C", "s -> F\n"},  {"(A && B) || !C", "s -> T\n"},
                              {"!A || B && C", "s -> T\n"},  {"A || !B && !C", "s -> T\n"},
                              {"!A && B || !C", "s -> T\n"}, {"!(A && B || !C)", "s -> T\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = format_string("%%if %s\ns ::= T.\n%%else\ns ::= F.\n%%endif\n", cases[i][0]);
        CHECK_TEXT(rules_of("--notation lemon", text), cases[i][1]);
        free(text);
    }
}

TEST(an_error_after_a_count_is_not_blamed_on_the_count) {
    const ReadCase cases[] = {{"s = 3000000 * \"a\";", "passes the limit of 2000000 symbols"},
                              {"s = 3 * \"a\", [ \"b\" ;", "this [ is not closed"}};
    check_messages(cases, COUNT_OF(cases));
}

TEST(slips_are_told_from_words_that_happen_to_be_alike) {
    const char *cases[][2] = {
        {"sum -> sum + num | num", ""},
        {"set -> let x set | x", ""},
        {"val -> var = val | x", ""},
        {"s -> sum | smu x\nsum -> x", "did you mean 'sum'?"},
        {"s -> expr | exp x\nexpr -> x", "did you mean 'expr'?"},
        {"s -> num\nsum -> x", "did you mean 'sum'?"},
        {"S -> a S | b\nS -> a S", "2:6: warning: the rule S → a S is given twice"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *said = shell("echo %s | exprlab transform -", quoted(cases[i][0])).err;
        CHECK(*cases[i][1] ? strstr(said, cases[i][1]) != NULL : !*said, "%s: %s", cases[i][0],
              said);
    }
}
