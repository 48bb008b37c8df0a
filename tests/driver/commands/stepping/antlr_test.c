/* An ANTLR grammar means what it means to ANTLR, in the commands that otherwise go by tables. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define RANKED "grammar G; s: e '*' 'x'; e: e '*' e | e '+' e | N; N: [0-9];"
#define DANGLING "grammar G; p: s EOF; s: 'i' s 'e' s | 'i' s | 'x';"

static ShellRun with_grammar(const char *text, const char *command) {
    scratch_file("G.g4", text, strlen(text));
    return shell("cd $SCRATCH && exprlab %s", command);
}

TEST(tree_draws_the_one_tree_of_antlr) {
    ShellRun run = with_grammar(DANGLING, "tree -g G.g4 iixex --show leftmost");
    CHECK_CONTAINS(run.out, "Leftmost derivation\n");
    CHECK_CONTAINS(run.out, "⇒  i s e s EOF");
    CHECK_CONTAINS(shell("printf iixex | exprlab parse $SCRATCH/G.g4 --format sexp").out,
                   "(p (s i (s i (s x)) e (s x)) <EOF>)");
    run = with_grammar(RANKED, "tree -g G.g4 '1+2*x' --show all");
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(run.err, "");
    CHECK_CONTAINS(with_grammar(RANKED, "tree -g G.g4 '1+*x'").err, "1:3: error: expected");
    CHECK_NUMBER(with_grammar(RANKED, "tree -g G.g4 'e + e * x'").status, 0);
}

TEST(the_end_of_the_file_may_be_matched_twice_but_nothing_follows_it) {
    const char *text = "grammar G; s: t EOF; t: N EOF; N: [0-9];";
    CHECK_NUMBER(with_grammar(text, "tree -g G.g4 1 --show all").status, 0);
    CHECK_CONTAINS(with_grammar(text, "tree -g G.g4 1 --show syntax").out, "EOF");
    CHECK_NUMBER(with_grammar(text, "tree -g G.g4 'N EOF EOF N'").status, 1);
}

TEST(a_sentence_that_a_method_loses_is_still_antlrs) {
    ShellRun run = with_grammar(RANKED, "trace -g G.g4 '1+2*x'");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "ANTLR accepts it, but this method cannot");
    run = with_grammar(RANKED, "compare -g G.g4 '1+2*x'");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "ANTLR accepts this input, but LALR(1) cannot.");
    CHECK_NUMBER(with_grammar(RANKED, "report -g G.g4 --max-seconds 0 '1+2*x'").status, 0);
    run = with_grammar(RANKED, "compare -g G.g4 '1+x'");
    CHECK(run.status == 1 && !strstr(run.out, "ANTLR accepts"), "%s", run.out);
}

TEST(every_command_notes_where_it_may_depart_from_antlr) {
    static const char *const commands[] = {
        "generate G.g4",     "parse G.g4 -p lalr /dev/null", "trace -g G.g4 x",
        "compare -g G.g4 x", "tree -g G.g4 -p lalr x",       "report -g G.g4 --max-seconds 0 x"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *plain = commands[i];
        char *resolving = format_string("%s --resolve", plain);
        CHECK_CONTAINS(with_grammar(RANKED, plain).err, "note: operators are ranked by one token");
        CHECK_CONTAINS(with_grammar(DANGLING, resolving).err, "note: Yacc's defaults choose");
        CHECK(!strstr(with_grammar("grammar G; s: 'x';", plain).err, "ANTLR"), "%s", plain);
        free(resolving);
    }
}
