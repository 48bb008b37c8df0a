/* An ANTLR grammar means what it means to ANTLR. */
#include "tests/support/readings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define CASES "tests/cases/antlr/"

typedef struct {
    const char *rules, *text, *expected;
} TreeCase;

static void write_grammar(const char *name, const char *text) {
    scratch_file(name, text, strlen(text));
}

static ShellRun parse_with(const char *grammar, const char *text, const char *options) {
    return shell("printf %%s %s | exprlab parse %s --format sexp %s", quoted(text), grammar,
                 options);
}

static void check_tree(ShellRun run, const char *expected) {
    char *line = format_string("%s\n", expected);
    CHECK(run.status == 0, "%s: %s", expected, run.err);
    CHECK_TEXT(run.out, line);
    free(line);
}

static void check_trees(const TreeCase *cases, size_t count, const char *options) {
    for (size_t i = 0; i < count; i++) {
        char *grammar = format_string("grammar G; %s", cases[i].rules);
        write_grammar("G.g4", grammar);
        check_tree(parse_with("$SCRATCH/G.g4", cases[i].text, options), cases[i].expected);
        free(grammar);
    }
}

TEST(order_is_precedence_for_every_method) {
    static const TreeCase cases[] = {
        {"e : e '*' e | e '+' e | 'n' ;", "n*n+n", "(e (e (e n) * (e n)) + (e n))"},
        {"e : e '+' e | e '*' e | 'n' ;", "n*n+n", "(e (e n) * (e (e n) + (e n)))"},
        {"e : e ('+' | '-') e | 'n' ;", "n-n+n", "(e (e (e n) - (e n)) + (e n))"},
        {"e : <assoc=right> e '^' e | 'n' ;", "n^n^n", "(e (e n) ^ (e (e n) ^ (e n)))"},
        {"e : '-' e | e '-' e | 'n' ;", "-n-n", "(e (e - (e n)) - (e n))"},
        {"e : e '*' e | '!' e | e '+' e | 'n' ;", "!n*n+n", "(e (e ! (e (e n) * (e n))) + (e n))"},
        {"e : e '*' e | e '!' | 'n' ;", "n*n!", "(e (e (e n) * (e n)) !)"},
        {"s : e ';' c ; e : e '*' e | e '+' e | 'n' ; c : '-' c | c '*' c | c '+' c | 'k' ;",
         "n+n*n;-k*k+k", "(s (e (e n) + (e (e n) * (e n))) ; (c (c (c - (c k)) * (c k)) + (c k)))"},
    };
    check_trees(cases, COUNT_OF(cases), "");
    check_trees(cases, COUNT_OF(cases), "-p lalr");
    check_trees(cases, 4, "-p ll1");
    check_trees(cases, 4, "-p op");
}

TEST(an_order_that_tokens_cannot_declare_leaves_conflicts) {
    static const TreeCase opposite[] = {
        {"s : e ';' c ; e : e '*' e | e '+' e | 'n' ; c : c '+' c | c '*' c | 'k' ;", "n+n*n;k+k*k",
         "(s (e (e n) + (e (e n) * (e n))) ; (c (c (c k) + (c k)) * (c k)))"}};
    check_trees(opposite, 1, "");
    ShellRun run = parse_with("$SCRATCH/G.g4", opposite->text, "-p lalr");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "no precedence of tokens ranks this alternative of 'c'");
}

TEST(parser_rules) {
    static const TreeCase cases[] = {
        {"s : a | b ; a : 'x' ; b : 'x' ;", "x", "(s (a x))"},
        {"s : a* b* ; a : 'x' ; b : 'x' ;", "xx", "(s (a x) (a x))"},
        {"s : a+? b* ; a : 'x' ; b : 'x' ;", "xxx", "(s (a x) (b x) (b x))"},
        {"s : a?\? b? ; a : 'x' ; b : 'x' ;", "x", "(s (b x))"},
        {"s : a* 'x' ; a : 'x' ;", "xx", "(s (a x) x)"},
        {"s : 'i' s ('e' s)? | 'x' ;", "iixex", "(s i (s i (s x) e (s x)))"},
        {"e : '-' (e) | e '+' e | 'n' ;", "-n+n", "(e - (e (e n) + (e n)))"},
        {"s : t+ ; t : ~';'+ ';' ; A : 'a' ; B : 'b' ;", "ab;b;", "(s (t a b ;) (t b ;))"},
        {"s : t+ ; t : .*? ';' ; A : [a-z] ;", "a;;", "(s (t a ;) (t ;))"},
        {"s : t+ EOF ; t : 'x' (';' | EOF) ;", "x;x", "(s (t x ;) (t x <EOF>) <EOF>)"},
        {"s : t EOF ; t : 'x' EOF? ;", "x", "(s (t x <EOF>) <EOF>)"},
        {"ä : Ä é ; é : ; Ä : 'a' ;", "a", "(ä a é)"},
        {"s : '\\n' '\\\\n' '\\u{1F600}' ;", "\n\\n😀", "(s \\n \\n 😀)"},
    };
    check_trees(cases, COUNT_OF(cases), "");
}

#define SORTED "s : (a | b)* ; a : A ; b : B ; "

TEST(lexer_rules) {
    static const TreeCase cases[] = {
        {SORTED "A : 'if' ; B : [a-z]+ ; W : ' ' -> skip ;", "if iffy", "(s (a if) (b iffy))"},
        {"s : (k | B)* ; k : 'if' ; B : [a-z]+ ;", "if", "(s (k if))"},
        {SORTED "A : '<' .*? '>' ; B : . ;", "<a>b>", "(s (a <a>) (b b) (b >))"},
        {SORTED "A : '(' (A | ~[()])* ')' ; B : . ;", "(())(", "(s (a (())) (b ())"},
        {SORTED "A : '#' ~'\\n'* ('\\n' | EOF) ; B : . ;", "x#y", "(s (b x) (a #y))"},
        {SORTED "A : [\\]\\-a-c-] ; B : . ;", "]-d", "(s (a ]) (a -) (b d))"},
        {SORTED "A : ~('a' | 'c'..'e' | [x]) ; B : . ;", "abdx", "(s (b a) (a b) (b d) (b x))"},
        {SORTED "A : [\\P{Lu}] ; B : . ;", "éÉ", "(s (a é) (b É))"},
        {"options { caseInsensitive = true; } " SORTED
         "A options { caseInsensitive = false; } : 'x' ; B : [xé] ;",
         "xXÉ", "(s (a x) (b X) (b É))"},
        {SORTED "A : 'a' -> channel(DEFAULT_TOKEN_CHANNEL) ; B : 'b' -> Channel(2) ;", "ab",
         "(s (a a))"},
        {SORTED "A : C 'a' ; C : 'c' -> skip ; B : 'b' ;", "cca", "(s (a ca))"},
    };
    check_trees(cases, COUNT_OF(cases), "");
    write_grammar("G.g4", "grammar G; s : 'A' ; A : 'a' ;");
    CHECK_NUMBER(parse_with("$SCRATCH/G.g4", "a", "").status, 1);
}

TEST(split_and_imported_grammars) {
    check_tree(parse_with(CASES "Calc.g4", "1.5 /* a /* b */ */ + 2", ""),
               "(line (e (e (number 1.5)) + (e (number 2))) <EOF>)");
    check_tree(parse_with(CASES "LetterParser.g4", "a{b{{ naïve OR \"}}\" }}", ""),
               "(letter a { b (field {{ naïve OR \"}}\" }}) <EOF>)");
    write_grammar("plain.grammar", "S -> TEXT OPEN NAME }}");
    check_tree(parse_with("$SCRATCH/plain.grammar", "a{{b}}", "--scanner " CASES "LetterLexer.g4"),
               "(S a {{ b }})");
    write_grammar("Base.g4", "grammar Base; import G; t : 'old' ; u : N ; N : [a-z] ; K : 'q' ;");
    write_grammar("G.g4", "grammar G; import Base; s : t u K ; t : 'o' ; K : 'k' ;");
    check_tree(parse_with("$SCRATCH/G.g4", "oqk", ""), "(s (t o) (u q) k)");
}

TEST(a_token_is_typed_by_its_name_or_its_literal) {
    write_grammar("G.g4", "grammar G; s : PLUS '+' ; PLUS : '+' ;");
    CHECK_NUMBER(shell("exprlab trace -g $SCRATCH/G.g4 'PLUS +'").status, 0);
}

TEST(errors_are_found_and_repaired) {
    ShellRun run = parse_with(CASES "Calc.g4", "(1 + ) * 2 * 3 * (4", "--check");
    CHECK_CONTAINS(run.err, "1:6: error: expected '-', '(' or NUMBER, found ')'");
    CHECK_CONTAINS(run.err, "found the end of the input; insert ')'");
    write_grammar("G.g4", "grammar G; s : 'a' ;");
    CHECK_CONTAINS(parse_with("$SCRATCH/G.g4", "aa", "").err, "1:2: error");
}

TEST(a_fault_in_another_file_is_placed_there) {
    write_grammar("Base.g4", "grammar Base;\nt : ( A ;");
    write_grammar("G.g4", "grammar G; import Base; s : t ;");
    CHECK_CONTAINS(shell("exprlab grammar $SCRATCH/G.g4").err,
                   "G.g4:1:19: error: in Base.g4:2:5: this ( is not closed");
}

TEST(faulty_lexer_rules_leave_the_grammar_but_scan_nothing) {
    write_grammar("G.g4", "grammar G; s : A* ; A : B ;");
    CHECK_NUMBER(shell("exprlab grammar $SCRATCH/G.g4").status, 0);
    CHECK_CONTAINS(parse_with("$SCRATCH/G.g4", "a", "").err,
                   "error: the lexer rules cannot be used: there is no lexer rule 'B'");
}

TEST(messages) {
    static const ReadCase cases[] = {
        {"grammar G; s : {a  >\n b}? A {x++;} ; A : 'a' {pushMode(M);} ;",
         "1:16 W code steers this grammar, but is not run, and predicates are taken as true: "
         "{a > b}? in s, {pushMode(M);} in A;"},
        {"grammar G; s : A {print($A.text);} ; A : 'a' {count++;} ;", ""},
        {"grammar G; options { superClass = Base; } s : A ; A : 'a' ;",
         "1:35 W the code of Base is not run"},
        {"grammar G; s : A '^'<assoc=right> A ;", "1:21 W ANTLR ignores <assoc=right> here"},
        {"parser grammar G; options { tokenVocab = L; } s : A ;", "1:42 W L.g4 is not beside"},
        {"grammar G; s : A ; A : [z-a] ;", "1:25 W the lexer rules cannot be used: this range"},
        {"grammar G; s : A ; A : ~'ab' ;", "'~' takes only single characters"},
        {"grammar G; s : A ; A : [\\p{Line_Break=L}] ;", "this Unicode property is not known"},
        {"grammar G; s : A ; A : 'a' -> mode(M) ;", "there is no mode 'M'"},
        {"grammar G; s : A ; A : '\\u12' ;", "\\u takes four hexadecimal digits"},
    };
    check_messages(cases, COUNT_OF(cases));
}
