#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* `text` is a format for sh's printf. */
static ShellRun parse(const char *text, const char *arguments) {
    return shell("cd $SCRATCH && printf -- %s | exprlab parse %s", quoted(text), arguments);
}

static void write_file(const char *name, const char *text) {
    scratch_file(name, text, strlen(text));
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TEST(every_method_prints_the_same_tree_and_the_same_errors) {
    static const char *const methods[] = {"rd",  "ll1",    "op",    "slr",
                                          "lr1", "earley", "antlr", "bison"};
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        char *arguments = format_string("tiny --format sexp -p %s", methods[i]);
        CHECK_TEXT(parse("x := 8-3-y; print x", arguments).out,
                   "(stmts (stmts (stmt x := (expr (expr (expr (term (factor 8))) - (term (factor "
                   "3))) - (term (factor y))))) ; (stmt print (expr (term (factor x)))))\n");
        ShellRun run = parse("x := (1;\\nprint x*x x;\\nif x < 1 then print 2\\n\\n", arguments);
        CHECK_NUMBER(run.status, 1);
        CHECK_TEXT(run.out, "");
        CHECK_TEXT(run.err,
                   "<stdin>:1:8: error: expected ')', '+', '-', '*' or '/', found ';'; insert ')'\n"
                   "    1 | x := (1;\n      |        ^\n"
                   "<stdin>:2:11: error: expected ';', '+', '-', '*', '/' or the end, found 'x'; "
                   "insert '+'\n    2 | print x*x x;\n      |           ^\n"
                   "<stdin>:3:22: error: expected ';', 'end', 'else', '+', '-', '*' or '/', found "
                   "the end of the input; insert 'end'\n"
                   "    3 | if x < 1 then print 2\n      |                      ^\n");
        free(arguments);
    }
}

TEST(errors_name_the_tokens_of_a_flex_scanner_truly) {
    write_file("s.y", "%token STRING END\n%%\ns: '=' STRING END;\n");
    write_file("s.l", "%x S\n%%\n= return '=';\n\\\" BEGIN(S);\n<S>[^\"]+ ;\n"
                      "<S>\\\" { BEGIN(INITIAL); return STRING; }\n. return BAD;\n"
                      "<<EOF>> return END;\n");
    CHECK_CONTAINS(parse("=", "s.y --scanner s.l").err,
                   "expected STRING, found the end of the input; insert STRING\n");
    CHECK_CONTAINS(parse("=@\"a\"", "s.y --scanner s.l").err,
                   "found '@' as the token BAD, which is no terminal of the grammar");
}

TEST(a_bad_word_or_quotation_is_one_token) {
    CHECK_CONTAINS(parse("{description: 1}", "json").err,
                   "matches 'description'; insert string, delete 'description'\n");
    CHECK_CONTAINS(parse("{'in it': 1}", "json").err, "; insert string, delete ''in it''\n");
    CHECK_CONTAINS(parse("{\"a\\d \\\" then\": 1}", "json").err,
                   "matches '\"a\\d'; insert string, delete '\"a\\d \\\" then\"'\n");
    CHECK_CONTAINS(parse("[1x2]", "json").err, "matches 'x'; insert ',', delete 'x'\n");
}

TEST(an_action_that_changes_its_text_is_not_guessed_at_silently) {
    write_file("s.y", "%%\ns: '+';\n");
    write_file("s.l", "%%\n\\+ return *yytext;\n\"<\" { yytext[0] = '+'; return yytext[0]; }\n");
    ShellRun run = parse("+", "s.y --scanner s.l");
    CHECK_CONTAINS(run.err, "s.l:3:1: warning: the token depends on other code");
    CHECK(!strstr(run.err, "s.l:2"), "%s", run.err);
}

TEST(json_output_has_a_line_for_each_file) {
    write_file("good", "\n \"é\"");
    write_file("bad", "[1 2 @]");
    ShellRun run = parse("", "json good bad --format json");
    CHECK_NUMBER(run.status, 1);
    CHECK_TEXT(run.err, "");
    CHECK_TEXT(run.out,
               "{\"file\": \"good\", \"accepted\": true, \"errors\": [], \"tree\": {\"rule\": "
               "\"value\", \"children\": [{\"token\": \"string\", \"text\": \"\\\"é\\\"\", "
               "\"line\": 2, \"column\": 2}]}}\n"
               "{\"file\": \"bad\", \"accepted\": false, \"errors\": [{\"line\": 1, \"column\": 4, "
               "\"message\": \"expected ']' or ',', found '2'\", \"repair\": [{\"insert\": \",\"}, "
               "{\"keep\": \"2\"}, {\"delete\": \"@\"}]}], \"tree\": null}\n");
}

TEST(helpers_are_flattened_and_any_rule_can_start) {
    write_file("g.ebnf", "list = \"(\" [ item { \",\" item } ] \")\" ;\nitem = \"x\" | list ;\n");
    CHECK_TEXT(parse("(x,(),x)", "g.ebnf --format sexp").out,
               "(list ( (item x) , (item (list ( ))) , (item x) ))\n");
    CHECK_TEXT(parse("x", "g.ebnf --format sexp --start item").out, "(item x)\n");
    CHECK_TEXT(parse("x", "g.ebnf --format sexp --start item -p ll1").out, "(item x)\n");
    CHECK_CONTAINS(parse("x", "g.ebnf --start iten").err, "did you mean 'item'?");
    write_file("g.y", "%%\ns: 'a' { f(); } 'b';\n");
    CHECK_TEXT(parse("ab", "g.y --format sexp").out, "(s a b)\n");
}

TEST(the_default_method_keeps_the_meaning_of_the_notation) {
    static const char *const cases[][4] = {
        {"g.y", "%%\ne: e '-' e | 'n';", "LALR(1)", "(e (e n) - (e (e n) - (e n)))\n"},
        {"g.y", "%define lr.type ielr\n%left '-'\n%%\ne: e '-' e | 'n';", "LR(1)",
         "(e (e (e n) - (e n)) - (e n))\n"},
        {"g.y",
         "%glr-parser\n%left '-'\n%%\ns: e | a 'x' 'y' | b 'x' 'z'; a: ; b: ; e: e '-' e | 'n';",
         "Earley", "(s (e (e (e n) - (e n)) - (e n)))\n"},
        {"G.g4", "grammar G; s: e EOF; e: e '-' e | 'n';", "adaptive",
         "(s (e (e (e n) - (e n)) - (e n)) <EOF>)\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file(cases[i][0], cases[i][1]);
        char *arguments = format_string("%s -v --format sexp", cases[i][0]);
        char *note = format_string("parsing with %s", cases[i][2]);
        ShellRun run = parse("n-n-n", arguments);
        CHECK_TEXT(run.out, cases[i][3]);
        CHECK_CONTAINS(run.err, note);
        CHECK_NUMBER(count_of(run.err, "conflict"), i == 0);
        CHECK_NUMBER(count_of(run.err, "ambiguous"), 0);
        CHECK_CONTAINS(parse("n-nn", arguments).err, "1:4: error: ");
        free(arguments);
        free(note);
    }
}

TEST(every_method_finds_the_end_of_the_file_in_a_rule) {
    static const char *const methods[] = {"rd", "ll1", "op", "lalr", "earley", "antlr"};
    write_file("G.g4", "grammar G; s: e EOF; e: '(' e ')' | 'n';");
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        char *whole = format_string("G.g4 --format sexp -p %s", methods[i]);
        char *part = format_string("%s --start e", whole);
        CHECK_TEXT(parse("(n)", whole).out, "(s (e ( (e n) )) <EOF>)\n");
        CHECK_TEXT(parse("n", part).out, "(e n)\n");
        CHECK_CONTAINS(parse("(n", whole).err, "1:3: error: expected ')', found the end");
        free(whole);
        free(part);
    }
}

TEST(a_sentence_may_have_the_end_of_the_file_once_twice_or_not_at_all) {
    static const char *const methods[] = {"rd", "ll1", "op", "lalr", "earley", "antlr"};
    write_file("G.g4", "grammar G; s: 'a' EOF | 'b' t EOF | 'c'; t: 'd' EOF;");
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        char *arguments = format_string("G.g4 --format sexp -p %s", methods[i]);
        CHECK_TEXT(parse("a", arguments).out, "(s a <EOF>)\n");
        CHECK_TEXT(parse("bd", arguments).out, "(s b (t d <EOF>) <EOF>)\n");
        CHECK_TEXT(parse("c", arguments).out, "(s c)\n");
        free(arguments);
    }
}

TEST(a_method_says_where_it_may_depart_from_the_grammar) {
    write_file("plain", "E -> E + E | n\n");
    CHECK_CONTAINS(parse("n+n", "plain -p op --resolve").err, "a conflict goes by default");
    const char *notes = parse("n+n", "plain -p rd").err;
    CHECK_CONTAINS(notes, "the parser backtracks");
    CHECK_NUMBER(count_of(notes, "declarations"), 0);

    write_file("g.y", "%left '+'\n%%\ne: e '+' e | 'n';");
    CHECK_CONTAINS(parse("n", "g.y --max-states 2").err, "--max-states); or try -p earley");
    CHECK_CONTAINS(parse("n", "g.y --max-states 2 -p earley").err, "declarations are ignored");
    CHECK_TEXT(parse("n", "g.y -p earley").err, "");

    write_file("G.g4", "grammar G; s: e '*' 'x'; e: e '*' e | e '+' e | 'n';");
    CHECK_CONTAINS(parse("n+n*x", "G.g4 -p lalr").err, "'exprlab parse -p antlr' follows ANTLR");
    CHECK_TEXT(parse("n+n*x", "G.g4 --format sexp").out, "(s (e (e n) + (e n)) * x)\n");
}

TEST(the_files_after_an_unreadable_one_are_parsed) {
    write_file("good", "1");
    write_file("bad", "[");
    ShellRun run = parse("", "json missing bad . good --format sexp");
    CHECK_NUMBER(run.status, 2);
    CHECK_CONTAINS(run.err, "cannot read 'missing': No such file");
    CHECK_CONTAINS(run.err, "bad:1:2: error");
    CHECK_CONTAINS(run.err, "cannot read '.': Is a directory");
    CHECK_TEXT(run.out, "(value 1)\n");
}

TEST(many_open_brackets_are_closed) {
    ShellRun run = parse("[[[[[[[[[[[[{\"a\": [[[[[[[[[[[[{\"b\":", "json");
    CHECK_NUMBER(count_of(run.err, "insert ']'"), 24);
    CHECK_NUMBER(count_of(run.err, "insert '}'"), 2);
    CHECK_NUMBER(count_of(run.err, "insert "), 27);
}

TEST(only_parse_obeys_declarations_that_leave_a_conflict) {
    write_file("g", "%nonassoc <\nS -> i S | i S e S | E\nE -> E < E | n\n");
    CHECK_NUMBER(parse("n<n<n", "g").status, 1);
    CHECK_CONTAINS(shell("exprlab tree -g $SCRATCH/g 'n<n<n'").out, "it has 2 trees");
}

TEST(an_ambiguity_is_reported_where_it_lies) {
    write_file("g", "L -> S L | S\nS -> E ;\nE -> E + E | n\n");
    ShellRun run = parse("n+n;\\n n+n+n;\\nn;", "g --check");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.err, "<stdin>:2:2: warning: ambiguous: from here to the token at 2:6, 'E' ");
    CHECK_TEXT(parse("n+n;n;", "g --check").err, "");
    run = parse("n;", "g -p lalr");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "the grammar does not suit LALR(1)");
}

TEST(a_flex_scanner_names_tokens_by_their_spelling) {
    write_file("g.y", "%token NUM SEMI STRAY\n%%\nl: | l NUM SEMI | l error SEMI;");
    write_file("g.l", "%%\n[0-9]+ return NUM;\n\";\" return SEMI;\n[ \\n] ;\n. return *yytext;\n");
    CHECK_CONTAINS(parse("1; 2 3;", "g.y --scanner g.l").err,
                   "expected ';', found '3'; insert ';'");
    CHECK_CONTAINS(parse("1; ;", "g.y --scanner g.l").err, "expected NUM or the end, found ';'");
    CHECK_NUMBER(parse("1;\\r\\n2;\\r\\n", "g.y --scanner g.l").status, 0);
    CHECK_TEXT(parse("1;\\n ?", "g.y --scanner g.l --tokens").out,
               "1:1 NUM 1\n1:2 SEMI ;\n2:2 ?\n");
}

TEST(no_encoding_shifts_a_column) {
    static const char *const texts[] = {"[\\r\"é\" 1]\\r",
                                        "[\\n\"é\" 1]",
                                        "\\357\\273\\277[\\r\\n\"é\" 1]\\r\\n",
                                        "[\\n\"\\351\" 1]",
                                        "[\\n\"\\377\" 1]",
                                        "[\\n\"é\" \\0]",
                                        "\\377\\376[\\0\\n\\0\"\\0\\351\\0\"\\0 \\0001\\0]\\0"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        ShellRun run = parse(texts[i], "json --check");
        CHECK(run.status == 1 && strstr(run.err, "<stdin>:2:5: error: ") &&
                  count_of(run.err, "error: ") == 1,
              "%s gave %s", texts[i], run.err);
    }
}

TEST(errors_far_into_a_stream_keep_their_places_and_stop_at_the_limit) {
    ShellRun run = shell("awk 'BEGIN { print \"[\"; for (i = 2; i < 30000; i++) print i %% 9000 ? "
                         "\"[true, 1],\" : \"[true 1],\"; print \"1]\" }' | "
                         "exprlab parse json --check --max-errors 2");
    CHECK_CONTAINS(run.err, "<stdin>:9000:7: error: ");
    CHECK_CONTAINS(run.err, "18000 | [true 1],\n");
    CHECK_NUMBER(count_of(run.err, "error: "), 2);
    CHECK_CONTAINS(run.err, "there are more errors; raise --max-errors");
}

TEST(deep_nesting_parses_or_is_refused) {
    shell("awk 'BEGIN { for (i = 0; i < 200000; i++) printf i < 100000 ? \"[\" : \"]\" }' "
          ">$SCRATCH/deep");
    CHECK_TEXT(parse("", "json deep --format sexp | tr -cd [ | wc -c").out, "100000\n");
    CHECK_NUMBER(parse("", "json deep --check -p earley").status, 0);
    ShellRun run = parse("", "json deep --max-memory 1");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "the parse needs more than 1 MiB; raise --max-memory");
    shell("awk 'BEGIN { for (i = 0; i < 600000; i++) print \"[\" }' >$SCRATCH/deep");
    CHECK_CONTAINS(parse("", "json deep --check --max-memory 1").err, "deep:262144:2: error: the");
}

TEST(checking_takes_memory_that_does_not_grow_with_the_file) {
    SKIP_IF(UNDER_SANITIZER || UNDER_EMULATOR, "the address space cannot be limited");
    write_file("L.g4",
               "grammar L; l: '[' W (',' W)* ']' EOF; W: '\"' ~'\"'* '\"'; S: '\\n' -> skip;");
    shell("cd $SCRATCH && { echo [ && yes '\"%060d\",' | head -n 700000 && echo '\"\"]'; } >long",
          0);
    static const char *const cases[] = {"json <", "json -p ll1", "L.g4"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run =
            shell("cd $SCRATCH && ulimit -v 40000 && exprlab parse --check %s long", cases[i]);
        CHECK(run.status == 0, "%s: %s", cases[i], run.err);
    }
    write_file("long", "[\"a\"\"b\"]");
    CHECK_CONTAINS(parse("", "L.g4 --check long").err, "long:1:5: error: expected ']' or ','");
}

TEST(wrong_usage_has_the_status_2) {
    static const char *const cases[] = {"", "json missing", "-", "json --tokens --check",
                                        "json -p x"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CHECK(parse("1", cases[i]).status == 2, "parse %s", cases[i]);
}

TEST(the_stepping_commands_take_real_text) {
    CHECK_CONTAINS(shell("exprlab tree -g etf 'a+b*3' --show parse --format json").out,
                   "\"symbol\": \"id\", \"text\": \"3\"");
    CHECK_CONTAINS(shell("exprlab trace -g tiny -p op 'print test'").out, "print test $");
    CHECK_CONTAINS(shell("exprlab tree -g json '[string]' --show syntax").out, "string");
    write_file("text", "x := 1;\r\nprint é x\r\n");
    ShellRun run = shell("cd $SCRATCH && exprlab compare -g tiny --text text");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "text:2:7: error: 'é' is no terminal of the grammar");
    CHECK_CONTAINS(run.err, "    2 | print é x\n");
    write_file("G.g4", "grammar G; s: N+ EOF; N: [0-9]+; W: ' ' -> skip;");
    CHECK_CONTAINS(shell("exprlab trace -g $SCRATCH/G.g4 -p slr '1 22'").out, "1 22 EOF $");
}
