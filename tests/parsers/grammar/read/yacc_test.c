/* Corners of Bison's manual, in reading a Yacc file and in writing one. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/write/write.h"
#include "tests/support/grammars.h"
#include "tests/support/readings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(a_file_is_read_as_bison_reads_it) {
    static const ReadCase cases[] = {
        {"%%\ns: YYerror | error", "s: [error]; s: [error]"},
        {"%%\ns: '\\x041' 'A' '\\101'", "s: [A] [A] [A]"},
        {"%%\ns: \"\\\\n\" \"\\n\" \"\\\\t\"", "s: [\\\\n] [\\n] [\\t]"},
        {"%nterm none\n%%\ns: 'a' | t; t: none 'b'", "s: [a]"},
        {"#line 5 \"x.y\"\n%%\n#line 9\ns: 'a'", "s: [a]"},
        {"%%\ns: 'a' { <% } } 'b' { { %> a <<% 2; } 'c'", "$@1:; $@2:; s: [a] $@1 [b] $@2 [c]"},
        {"%%\ns: 'a' { // \\\n }\n } | 'b' // \\\n 'c'", "s: [a]; s: [b] [c]"},
        {"%%\ns: 'a' { /\\\n* } *\\\n/ \"\\\\\n\"}\" }", "s: [a]"},
        {"%token A, B\n%%\ns: A, B", "s: [A] [B]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_YACC);
}

TEST(what_is_left_out_is_said) {
    static const ReadCase cases[] = {
        {"%nterm none\n%%\ns: 'a' | none", "1:8 W the nonterminal 'none' has no rules"},
        {"%nterm none\n%%\ns: none", "3:1 E the start symbol 's' derives no sentence"},
        {"%token A\n%nterm A\n%%\ns: A", "2:8 E 'A' cannot be both a token and a nonterminal"},
        {"%%\ns: 'a', 'b'", "2:7 W a stray ','"},
    };
    check_messages(cases, COUNT_OF(cases));
}

static char *rewritten(const char *text) {
    Grammar *grammar = grammar_from(text);
    char *source = yacc_source(grammar);
    grammar_free(grammar);
    return source;
}

TEST(the_end_of_the_file_keeps_its_number) {
    char *named = rewritten("%token END 0\n%%\ns: 'a' END"),
         *aliased = rewritten("%token END 0 \"the end\"\n%%\ns: END");
    CHECK_CONTAINS(named, "%token END 0\n");
    CHECK_CONTAINS(aliased, " 0 \"the end\"\n");
    free(named);
    free(aliased);
}

TEST(tokens_that_c_has_taken_are_renamed_and_read_back) {
    const char *names =
        "free asm malloc size_t div exit class new main yylval _Bool FILE stderr linux";
    char *text = format_string("S -> %s", names), *source = rewritten(text),
         *again = rewritten(source);
    CHECK_TEXT(again, source);
    scratch_file("names.y", source, strlen(source));
    ShellRun run = shell("cd $SCRATCH && bison -t -o names.c names.y && echo 'int main(void);' >> "
                         "names.c && cc -w -fsyntax-only names.c");
    CHECK(run.status == 0, "%s", run.err);
    free(text);
    free(source);
    free(again);
}
