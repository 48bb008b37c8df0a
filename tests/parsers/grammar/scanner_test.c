/* %pattern lines, the usual patterns, and the scanners of flex and Jison. */
#include "parsers/grammar/write/write.h"
#include "tests/support/test.h"
#include "tests/support/token_lists.h"

static void check_scan(const char *grammar, const char *flex, const char *text, const char *tokens,
                       const char *messages) {
    Reading reading = read_with_scanner(grammar, flex);
    char *said = message_lines(&reading.messages);
    char *list = agreed_token_list(reading.grammar, text, strlen(text));
    CHECK_TEXT(list, tokens);
    if (messages)
        CHECK_TEXT(said, messages);
    free(list);
    free(said);
    reading_free(&reading);
}

static void check_tokens(const char *grammar, const char *text, const char *tokens) {
    check_scan(grammar, NULL, text, tokens, NULL);
}

TEST(the_longest_match_wins_then_a_spelling_then_the_earlier_line) {
    check_tokens("%pattern hex [a-f]+\n%pattern id [a-z]+\nS -> if id hex = ==\n",
                 "if iffy fed feds===", "if id:iffy hex:fed id:feds == =");
}

TEST(only_what_skip_lines_match_is_skipped) {
    const char *grammar = "%pattern id [a-z]+\n%skip \" \"|\\n|#.*\nS -> id id\n";
    check_tokens(grammar, "a # b\r\nc\r\nd\te", "id:a id:c id:d !:\t id:e");
}

TEST(patterns_are_over_unicode_characters) {
    check_tokens("%pattern g \\p{Greek}+\n%pattern two é.\n%pattern u \\p{Lu}|\\u{1F600}\n"
                 "%pattern k (?i:ärger)\nS -> g two u k\n",
                 "αβ é€ Ж😀 ÄRGER é\xff", "g:αβ two:é€ u:Ж u:😀 k:ÄRGER two:é\xff");
}

TEST(a_pattern_may_use_another_by_name) {
    check_scan("%pattern num {digit}+(\\.{digit}+)?\n%pattern digit \\d\nS -> num , num\n", NULL,
               "1,2.50", "num:1 , num:2.50", "");
}

TEST(anchors_and_trailing_context) {
    check_tokens("%pattern first ^x\n%pattern last x$\n%pattern call [a-zé]+/\" \"*\\(\n"
                 "%pattern before y+/é\n%pattern x x\nS -> first last call before x ( é\n",
                 "x x x\nx fé  ( yyé", "first:x x last:x first:x call:fé ( before:yy é");
}

TEST(one_fault_covers_one_mistake) {
    check_tokens("%pattern s \\\"[a-z]*\\\"\nS -> s true\n", "@@# \"ab\ntru true",
                 "!:@@# !:\"ab !:tru true");
}

TEST(pattern_lines_serve_ebnf_yacc_and_compact_grammars) {
    check_tokens("%pattern n [0-9]+\nsum = n , { \"+\" , n } ;\n", "1+22", "n:1 + n:22");
    check_tokens("%pattern N [0-9]+\n%token PLUS \"+\"\n%%\ns: N PLUS N '\\n' | error;\n",
                 "1 + 2 \nerror", "N:1 + N:2 \\n:\n !:error");
    check_tokens("%pattern id [a-z]+\nE→E+id|id\n", "ab+c", "id:ab + id:c");
}

TEST(without_patterns_the_usual_names_get_the_usual_ones) {
    const char *grammar = "S -> let id = NUM | print STRING\n";
    check_tokens(grammar, "let x1 = -1.5e3 print \"a\\\"\"",
                 "let id:x1 = NUM:-1.5e3 print STRING:\"a\\\"\"");
    check_tokens("E -> E - num | int num\n", "int 1-2", "int num:1 - num:2");
    Reading reading = read_with_scanner("E -> E - id\n", NULL);
    char *note = usual_patterns_note(reading.grammar);
    CHECK_TEXT(note,
               "with no %pattern lines, id matches [A-Za-z_][A-Za-z0-9_]*|[0-9]+(\".\"[0-9]+)?");
    free(note);
    reading_free(&reading);
}

TEST(a_minus_is_neg_where_an_operand_is_due) {
    check_tokens("E -> E - T | E + T | T\nT -> NEG T | ( E ) | id\n", "-a - -(-3)- +b",
                 "NEG:- id:a - NEG:- ( NEG:- id:3 ) - + id:b");
}

TEST(mistakes_in_pattern_lines_are_placed) {
    static const char *const rows[][2] = {
        {"%pattern a [a-z", "1:12: this [ is not closed"},
        {"%pattern a [z-a]", "1:13: this range runs backwards"},
        {"%pattern a (x", "1:12: this ( is not closed"},
        {"%pattern a x)", "1:13: this ) closes nothing"},
        {"%pattern a \"[^\"]*\"", "1:18: this quote is not closed"},
        {"%pattern a +", "1:12: nothing comes before this to repeat"},
        {"%pattern a x{3,2}", "1:13: expected a count"},
        {"%pattern a x|", "1:14: expected a pattern here"},
        {"%skip //.*", "1:7: a / starts trailing context"},
        {"%pattern a {b}", "1:12: no pattern has this name"},
        {"%pattern a x{a}", "is defined by itself"},
        {"%pattern a ((x{999}){999}){999}", "1:12: this pattern is too large"},
        {"%pattern a \\p{Nothing}", "1:12: expected a Unicode property"},
        {"%pattern a [[:word:]]", "1:13: there is no such class"},
        {"%pattern a", "1:1: %pattern takes a terminal and a pattern"},
        {"%pattern a x | y", "1:13: this blank is part of the pattern"},
        {"%pattern a x.*?y", "1:15: this ? does not make the repeat lazy"},
        {"%pattern nun x", "1:10: no rule uses 'nun', so text that matches it is an error; did you "
                           "mean 'num'?"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char *text = format_string("%s\nS -> a num\n", rows[i][0]);
        Reading reading = read_grammar(text, strlen(text), NOTATION_AUTO);
        char *said = message_lines(&reading.messages);
        CHECK_CONTAINS(said, rows[i][1]);
        free(said);
        reading_free(&reading);
        free(text);
    }
}

TEST(the_writers_keep_the_patterns) {
    Reading reading = read_with_scanner("%pattern d [0-9]\n%pattern int {d}+\n%pattern p {int}%\n"
                                        "%skip \"/*\"[^*]*\"*/\"\nS -> int p\n",
                                        NULL);
    char *sources[] = {spaced_source(reading.grammar), yacc_source(reading.grammar)};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        check_scan(sources[i], NULL, "12/* */3%", "int:12 p:3%", "");
        free(sources[i]);
    }
    reading_free(&reading);
}

/* ---- flex ---- */

#define TOKENS "%token A B C PLUS \"+\"\n%%\ns: A B C PLUS '(' ')' '\\n';\n"

TEST(a_flex_action_is_taken_for_what_it_evidently_does) {
    check_scan(
        TOKENS,
        "%{\n#define GIVE(t) do { count(); return t; } while (0)\n#define TOK(n) n##LUS\n%}\n"
        "%option noyywrap caseless\nL [a-z]\n%x QUOTE\n%%\n"
        "a{L}*  { /* return B; */ yylval.s = \"}\"; return(A); }\n"
        "b      |\nbb     GIVE(B);\n\"+\"    return TOK(P);\n[()]   return yytext[0];\n"
        "\\n     return '\\n';\n\\\"     { BEGIN QUOTE; yymore(); }\n"
        "<QUOTE>{\n  [^\"]+ yymore();\n  \\\"  { BEGIN(INITIAL); return leave(C); }\n"
        "  <<EOF>> { yyerror(\"open\"); yyterminate(); }\n}\n"
        "cc     { yyless(1); return yy::parser::token::C; }\nc      return make_C(loc);\n"
        "\" \"    ;\n!      return UNUSED;\n%%\nint leave(int t) { depth--; return t; }\n",
        "Abc b bb+()\n\"x y\"cc@!\"z", "A:Abc B:b B:bb + ( ) \\n:\n C:\"x y\" C:c C:c ?:! !:\"z",
        "");
}

TEST(a_flex_action_that_depends_on_other_code_is_named) {
    check_scan(TOKENS,
               "%x X\n%%\n"
               "a  return check();\n"
               "b  { if (deep) return A; }\n"
               "c  return lookup(yytext);\n"
               "d  { if (x) BEGIN(X); return B; }\n"
               "e  { while (input() != 'e'); }\n"
               "\"/*\" comment();\n"
               "f  { unput('a'); return C; }\n"
               "%%\nint check(void) { return is_type ? B : A; }\nvoid comment(void) { input(); }\n",
               "abcde/* a */f", "A:a !:c B:d !:e C:f",
               "3:1: the token depends on other code; it is always taken as A\n"
               "4:1: the token depends on other code; it is always taken as no token\n"
               "5:1: the token depends on other code; it is always taken as an error\n"
               "6:1: in this action, its change of start condition depends on other code, and is "
               "left out\n"
               "7:1: this action reads on by itself, so a match is taken as an error\n"
               "8:1: this action reads on by itself; it is taken to skip up to */\n"
               "9:1: in this action, it puts text back or tries other rules, which is left out\n");
}

TEST(no_flex_action_is_guessed_at_in_silence) {
    static const char *const rows[][3] = {
        {"GIVE_FROM_A_HEADER(A);", "A:a", "always taken as A"},
        {"give(A, yytext);", "A:a", "always taken as A"},
        {"GIVE_NAME;", "", "always taken as no token"},
        {"{\n#ifdef X\n return B;\n#else\n return A;\n#endif\n}", "A:a", "always taken as A"},
        {"TWICE(A);", "A:a", "always taken as A"},
        {"{ if (quiet) break; return A; }", "A:a", "always taken as A"},
        {"{ if (loud) return A; return; }", "", "always taken as no token"},
        {"{ EACH(x) { return A; } }", "A:a", "always taken as A"},
        {"{ perhaps(); return A; }", "A:a", "start condition depends on other code"},
        {"{ yymore(); return A; }", "A:a", "is to start with this one's text"},
        {"yypush_buffer_state(next);", "", "goes on in another text"},
        {"return A;\n<X>b return B;", "A:a", "no action evidently begins X"},
        {"return A;\n%%\nint yylex(void) { return next(); }", "A:a", "a yylex of its own"},
        /* These are evident. */
        {"{ try { return A; } catch (...) { throw 1; } }", "A:a", NULL},
        {"{\n#ifdef X\n puts(\"a\");\n#endif\n LOG(a); return A; }", "A:a", NULL},
        {"{ while (x) if (y) break; return A; }", "A:a", NULL},
        {"{ LOG(a); ECHO; if (x) break; count(); }", "", NULL},
        {"M1;", "A:a", NULL},
        {"return '\\0';", "", NULL}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char *flex = format_string(
            "%%{\n#if X\n#define TWICE(t) puts(#t)\n#define LOG(t) puts(#t)\n#else\n"
            "#define TWICE(t) return t\n#define LOG(t)\n#endif\n#define M1 M2\n#define M2 M3\n"
            "#define M3 M4\n#define M4 M5\n#define M5 return A\n#define count count\n"
            "void perhaps(void) { if (x) return; BEGIN(X); }\n%%}\n%%x X\n%%%%\na %s\n",
            rows[i][0]);
        Reading reading = read_with_scanner(TOKENS, flex);
        char *said = message_lines(&reading.messages);
        CHECK(rows[i][2] ? strstr(said, rows[i][2]) != NULL : !*said, "%s: %s", rows[i][0], said);
        check_scan(TOKENS, flex, "a", rows[i][1], NULL);
        free(said);
        reading_free(&reading);
        free(flex);
    }
}

TEST(start_conditions_stack_and_may_be_inclusive) {
    check_scan(
        TOKENS,
        "%option stack nodefault\n%s IN\n%%\n<IN>a return B;\na return A;\n"
        "<*>\\( yy_push_state(IN);\n\\) yy_pop_state();\n<IN><<EOF>> { BEGIN 0; return C; }\n",
        "a((a)a)a)@(", "A:a B:a B:a A:a !:) !:@ C:", "");
}

TEST(a_rule_that_takes_no_text_cannot_loop) {
    check_scan(TOKENS,
               "%s X\n%%\n<X>a { yyless(0); BEGIN 0; }\na { yyless(0); BEGIN X; }\n"
               "b { yyless(0); return B; }\nc return C;\n",
               "acbc", "!:a C:c !:b C:c", "");
}

TEST(a_rule_that_goes_back_cannot_loop) {
    check_scan(TOKENS,
               "%x X\n%%\na { yy_push_state(X); yymore(); }\n<X>b { yyless(0); yy_pop_state(); "
               "}\n<*>c return C;\n",
               "abc", "!:ab C:c", "");
}

TEST(anchors_in_a_flex_definition_are_those_of_its_rule) {
    check_scan(TOKENS,
               "BOL ^\" \"*\nFIRST {BOL}a\nLAST b$\n%%\n{FIRST} return A;\n{BOL}c return C;\n"
               "{LAST} return B;\nx{LAST} return B;\nx{BOL}y return C;\n[a-c] return '(';\n\\n ;\n",
               " aabb\ncxb\nx^y", "A: a (:a (:b B:b C:c B:xb C:x^y", "");
}

TEST(a_flex_file_names_tokens_with_the_grammars_prefix) {
    check_scan("%define api.token.prefix {TOK_}\n" TOKENS,
               "%%\na return yy::parser::token::TOK_A;\nb return TOK_B;\nc return make_C(loc);\n",
               "abc", "A:a B:b C:c", "");
}

TEST(a_counter_of_nested_comments_is_followed) {
    static const char *const openers[] = {"\"(*\" { depth = 1; BEGIN(X); }\n<X>\"(*\" depth++;\n",
                                          "<*>\"(*\" { if (depth == 0) BEGIN(X); depth += 1; }\n",
                                          "<INITIAL,X>\"(*\" { ++depth; BEGIN X; }\n"};
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        char *flex = format_string("%%x X\n%%%%\n<X>\"*)\" { if (--depth == 0) BEGIN(INITIAL); }\n"
                                   "%s<X>. column++;\na return A;\nb return B;\n",
                                   openers[i]);
        check_scan(
            TOKENS, flex, "a(*b(*b*)b*)a(*b*)a", "A:a A:a A:a",
            "3:4: 'depth' is taken to count levels of nesting, and this rule to close one\n");
        free(flex);
    }
}

TEST(a_jison_scanner_may_have_a_file_of_its_own) {
    check_scan(TOKENS, "%%\n\\s+ /* skip */\n\"+\" return 'PLUS'\n\\w+ return 'A'\n", "s +\tw",
               "A:s + A:w", "");
}

TEST(mistakes_in_flex_files_are_placed) {
    static const char *const rows[][2] = {{"a b\n", "2:1: expected %% before"},
                                          {"%{\nint x;\n", "1:1: this %{ has no %}"},
                                          {"%%\n", "2:1: this scanner has no rules"},
                                          {"%%\n<X>a ;\n", "2:2: no %s or %x line declares"},
                                          {"%%\na { return A;\n", "2:3: this { has no }"},
                                          {"D [0-9\n%%\n{D} ;\n", "1:3: this [ is not closed"},
                                          {"D a\nD b\n%%\n", "2:1: this name is defined twice"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Reading reading = read_with_scanner(TOKENS, rows[i][0]);
        char *said = message_lines(&reading.messages);
        CHECK_CONTAINS(said, rows[i][1]);
        CHECK(!reading.grammar->lexicon, "row %zu is accepted", i);
        free(said);
        reading_free(&reading);
    }
}

TEST(an_lrlex_file_is_told_from_a_flex_file) {
    check_scan(TOKENS, "%%\na return(A);\n\" \"\n", "a a", "A:a A:a", "");
    check_scan(TOKENS, "%%\n\".*?\" \"A\"\n<|/ \"B\"\n\\+ \"+\"\n\\w+ \"C\"\n\\s|(#.*?$) ;\n",
               "\"a\n\"x\"\"/<+ # c\nd", "A:\"a\n\" C:x A:\"\" B:/ B:< + C:d", "");
}

/* ---- Jison ---- */

#define JISON(options, rules)                                                                      \
    "%lex\n" options "%%\n\\s+ /* skip */\n" rules "/lex\n%%\ns : IF ID N '<' '<=' EOF ;\n"

TEST(jison_takes_the_first_rule_that_matches) {
#define RULES "'<' return '<'\n\"<=\" return '<='\n\"if\" return 'IF'\n[a-z]+ return 'ID'\n"
    check_scan(JISON("", RULES "<<EOF>> return 'EOF'\n"), NULL, "<= iffy if",
               "< !:= ID:iffy IF:if EOF:", "");
    check_scan(JISON("%options flex\n", RULES), NULL, "<= iffy if", "<= ID:iffy IF:if", "");
}

TEST(jison_has_lazy_repeats_lookahead_and_modes) {
    check_scan(JISON("%x raw\n", "\"/*\"(.|\\n)*?\"*/\" // a comment\n"
                                 "\\d+(\".\"\\d+)?\\b return 'N';\n"
                                 "a(?!b)|c/d { return \"IF\" }\n"
                                 "\"[\" this.begin('raw');\n<raw>\"]\" this.popState();\n"
                                 "<raw>[^\\]]+ %{ return 'ID'; %}\n[<] return yytext\n"),
               NULL, "/* */ 1.5 2.5x /* */[ 1 ]<cd a", "N:1.5 N:2 !:. !:5x ID: 1  < IF:c !:d IF:a",
               "");
}

TEST(a_long_chain_of_repeats_is_refused) {
    Text file = {0};
    text_add(&file, "%lex\n%%\na");
    for (int i = 0; i < 400000; i++)
        text_add(&file, "{1}");
    text_add(&file, "\\b return 'A'\n/lex\n%%\ns : A ;\n");
    Reading reading = read_with_scanner(file.bytes, NULL);
    CHECK(!reading.grammar->lexicon, "it is used");
    reading_free(&reading);
    free(file.bytes);
}

TEST(a_jison_scanner_that_cannot_be_read_leaves_the_grammar_usable) {
    check_scan(JISON("", "a(?=b)c return 'ID'\n"), NULL, "IF <", "IF < EOF:",
               "4:7: a pattern can have only one trailing context, at its end; so the %lex part is "
               "not used\n");
}
