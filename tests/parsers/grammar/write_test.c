/* What `transform` writes means to other tools what it meant to us. */
#include "parsers/grammar/write/write.h"

#include "tests/support/grammars.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static void check_yacc(const char *text, const char *tokens, const char *rule) {
    Grammar *grammar = grammar_from(text);
    char *source = yacc_source(grammar);
    CHECK_CONTAINS(source, rule);
    *strstr(source, "%start") = '\0';
    CHECK_TEXT(source, tokens);
    free(source);
    grammar_free(grammar);
}

TEST(a_scanner_returns_the_same_tokens_to_the_exported_grammar) {
    check_yacc("%token b\n%%\ns: 'a' b '1' '+' '_';", "%token b\n", ": 'a' b '1' '+' '_'\n");
    check_yacc("%token a\n%%\ns: 'a' a;", "%token a\n", ": 'a' a\n");
    check_yacc("S -> 'a' b +", "%token b\n", ": 'a' b '+'\n");
    check_yacc("s = \"a\" { b } ;", "%token b\n", ": 'a' s_rep\n");
    check_yacc("%token NUM \"number\" PLUS \"+\"\n%%\nnumber: NUM PLUS;",
               "%token NUM \"number\"\n%token PLUS \"+\"\n", ": \"number\" \"+\"\n");
}

TEST(yaccs_own_tokens_keep_their_meaning) {
    check_yacc("%token A\n%%\ns: error A YYUNDEF;", "%token A\n", ": error A YYUNDEF\n");
}

/* A scanner may have been compiled against a header from an earlier release. */
TEST(a_quoted_letter_moves_no_token_number_of_a_generated_parser) {
    ShellRun run =
        shell("cd \"$SCRATCH\"; echo \"S -> 'a' b + '1' NUM\" | exprlab generate - -o letter.c\n"
              "echo \"int yylex(void) { static int n, t[] = {258, 259, '+', '1', 260, 0}; "
              "return t[n++]; } void yyerror(const char *s) {} "
              "int main(void) { return yyparse() || a != 258; }\" "
              ">>letter.c; ${CC:-cc} letter.c -o letter && ./letter");
    CHECK(run.status == 0, "%s", run.err);
}

TEST(a_file_is_not_named_for_a_notation_that_it_is_not_in) {
    const char *endings[] = {"g4", "jff", "mly", "jison", "lemon"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        ShellRun run = shell("cd \"$SCRATCH\"; exprlab transform etf -o x.%s; echo $?; ls x.%s",
                             endings[i], endings[i]);
        CHECK_TEXT(run.out, "2\n");
        CHECK_CONTAINS(run.err, "transform cannot write");
    }
    CHECK_CONTAINS(shell("cd \"$SCRATCH\"; exprlab transform etf -o x.yy; cat x.yy").out, "%%");
    CHECK_TEXT(shell("cd \"$SCRATCH\"; echo 'S -> [ S ] | a' | exprlab transform - -o x.ebnf; "
                     "exprlab transform x.ebnf | tail -1")
                   .out,
               "S -> [ S ] | a\n");
}
