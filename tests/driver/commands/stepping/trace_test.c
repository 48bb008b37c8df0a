/* exprlab trace. The expected steps are those that textbooks print for these grammars. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* The rows without their heading and step numbers, and without the mark that CSV puts before what
 * a spreadsheet would take for a formula. */
static const char *steps(const char *arguments) {
    return shell("exprlab trace --format csv %s | tail -n +2 | cut -d, -f2- | "
                 "sed -e 's/\"//g' -e \"s/,'/,/g\"",
                 arguments)
        .out;
}

TEST(slr_on_etf) {
    CHECK_TEXT(steps("-g etf -p slr id+id*id"),
               "0,,id + id * id $,,shift id, go to 5\n"
               "0 5,id,+ id * id $,id,reduce F → id, go to 3\n"
               "0 3,F,+ id * id $,F,reduce T → F, go to 2\n"
               "0 2,T,+ id * id $,T,reduce E → T, go to 1\n"
               "0 1,E,+ id * id $,,shift +, go to 6\n"
               "0 1 6,E +,id * id $,,shift id, go to 5\n"
               "0 1 6 5,E + id,* id $,id,reduce F → id, go to 3\n"
               "0 1 6 3,E + F,* id $,F,reduce T → F, go to 9\n"
               "0 1 6 9,E + T,* id $,,shift *, go to 7\n"
               "0 1 6 9 7,E + T *,id $,,shift id, go to 5\n"
               "0 1 6 9 7 5,E + T * id,$,id,reduce F → id, go to 10\n"
               "0 1 6 9 7 10,E + T * F,$,T * F,reduce T → T * F, go to 9\n"
               "0 1 6 9,E + T,$,E + T,reduce E → E + T, go to 1\n"
               "0 1,E,$,,accept\n");
}

TEST(ll1_on_etf_rewrites_and_says_so) {
    CHECK_TEXT(steps("-g etf -p ll1 id+id*id"), "$ E,id + id * id $,expand E → T E'\n"
                                                "$ E' T,id + id * id $,expand T → F T'\n"
                                                "$ E' T' F,id + id * id $,expand F → id\n"
                                                "$ E' T' id,id + id * id $,match id\n"
                                                "$ E' T',+ id * id $,expand T' → ε\n"
                                                "$ E',+ id * id $,expand E' → + T E'\n"
                                                "$ E' T +,+ id * id $,match +\n"
                                                "$ E' T,id * id $,expand T → F T'\n"
                                                "$ E' T' F,id * id $,expand F → id\n"
                                                "$ E' T' id,id * id $,match id\n"
                                                "$ E' T',* id $,expand T' → * F T'\n"
                                                "$ E' T' F *,* id $,match *\n"
                                                "$ E' T' F,id $,expand F → id\n"
                                                "$ E' T' id,id $,match id\n"
                                                "$ E' T',$,expand T' → ε\n"
                                                "$ E',$,expand E' → ε\n"
                                                "$,$,accept\n");
    CHECK_CONTAINS(shell("exprlab trace -g etf -p ll1 id").out,
                   "rewritten, with left recursion removed.\n\nE -> T E'\n");
}

TEST(operator_precedence_on_etf) {
    CHECK_TEXT(steps("-g etf -p op id+id*id"), "$,id + id * id $,$ ⋖ id,,shift id\n"
                                               "$ ⋖ id,+ id * id $,id ⋗ +,id,reduce F → id\n"
                                               "$ F,+ id * id $,$ ⋖ +,,shift +\n"
                                               "$ ⋖ F +,id * id $,+ ⋖ id,,shift id\n"
                                               "$ ⋖ F + ⋖ id,* id $,id ⋗ *,id,reduce F → id\n"
                                               "$ ⋖ F + F,* id $,+ ⋖ *,,shift *\n"
                                               "$ ⋖ F + ⋖ F *,id $,* ⋖ id,,shift id\n"
                                               "$ ⋖ F + ⋖ F * ⋖ id,$,id ⋗ $,id,reduce F → id\n"
                                               "$ ⋖ F + ⋖ F * F,$,* ⋗ $,F * F,reduce T → T * F\n"
                                               "$ ⋖ F + T,$,+ ⋗ $,F + T,reduce E → E + T\n"
                                               "$ E,$,$ ≐ $,,accept\n");
}

TEST(descent_on_etf) {
    CHECK_TEXT(shell("exprlab trace -g etf -p rd --format csv id+id*id | tail -n +2 | "
                     "cut -d, -f2,4 | tr '\\n' ';'")
                   .out,
               ",call E → T E';E,call T → F T';E T,call F → id;E T F,match id;"
               "E T F,return from F;E T,call T' → ε;E T T',return from T';E T,return from T;"
               "E,call E' → + T E';E E',match +;E E',call T → F T';E E' T,call F → id;"
               "E E' T F,match id;E E' T F,return from F;E E' T,call T' → * F T';"
               "E E' T T',match *;E E' T T',call F → id;E E' T T' F,match id;"
               "E E' T T' F,return from F;E E' T T',call T' → ε;E E' T T' T',return from T';"
               "E E' T T',return from T';E E' T,return from T;E E',call E' → ε;"
               "E E' E',return from E';E E',return from E';E,return from E;,accept;");
}

TEST(the_second_b_of_abbcde_is_no_handle) {
    CHECK_TEXT(steps("-g handle -p lr0 abbcde"),
               "0,,a b b c d e $,,shift a, go to 2\n"
               "0 2,a,b b c d e $,,shift b, go to 4\n"
               "0 2 4,a b,b c d e $,b,reduce A → b, go to 3\n"
               "0 2 3,a A,b c d e $,,shift b, go to 6\n"
               "0 2 3 6,a A b,c d e $,A b,reduce A → A b, go to 3\n"
               "0 2 3,a A,c d e $,,shift c, go to 5\n"
               "0 2 3 5,a A c,d e $,,shift d, go to 8\n"
               "0 2 3 5 8,a A c d,e $,d,reduce B → d, go to 7\n"
               "0 2 3 5 7,a A c B,e $,,shift e, go to 9\n"
               "0 2 3 5 7 9,a A c B e,$,a A c B e,reduce S → a A c B e, go to 1\n"
               "0 1,S,$,,accept\n");
}

TEST(backtracking_goes_back_into_a_call_that_has_returned) {
    const char *grammar = "S -> c A d\nA -> a | a b\n";
    scratch_file("short-first", grammar, strlen(grammar));
    CHECK_TEXT(steps("-g $SCRATCH/short-first -p rd cabd"), ",c a b d $,call S → c A d\n"
                                                            "S,c a b d $,match c\n"
                                                            "S,a b d $,call A → a\n"
                                                            "S A,a b d $,match a\n"
                                                            "S A,b d $,return from A\n"
                                                            "S,b d $,fail: expected d, found b\n"
                                                            "S,a b d $,backtrack: try A → a b\n"
                                                            "S A,a b d $,match a\n"
                                                            "S A,b d $,match b\n"
                                                            "S A,d $,return from A\n"
                                                            "S,d $,match d\n"
                                                            "S,$,return from S\n"
                                                            ",$,accept\n");
}

TEST(a_method_that_cannot_work_names_the_conflict_and_those_that_can) {
    ShellRun run = shell("exprlab trace -g lalr-not-slr -p slr id");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "shift or reduce R → L");
    CHECK_CONTAINS(run.err, "lalr, lr1; --resolve");
    CHECK_CONTAINS(shell("exprlab trace -g lalr-not-slr id").out, "LALR(1) on id");
    CHECK_CONTAINS(shell("exprlab trace -p bison 1").out, "these are the LALR(1) steps");
}

TEST(operator_precedence_rewrites_the_textbook_grammar) {
    ShellRun run = shell("exprlab trace -g textbook -p op 1--2");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "OP1, OP2, OP3 inlined and the sign made a terminal of its own");
    CHECK_CONTAINS(run.out, "SUB ⋖ NEG");
}

TEST(recovery_reports_the_further_errors) {
    static const char *const methods[] = {"ll1", "slr", "lalr", "lr1"};
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        const char *command = "exprlab trace -p %s %s '1 + * 2 - (3 4) / ' 2>&1 >/dev/null | "
                              "grep -o '^<args>:1:[0-9]*'";
        CHECK_TEXT(shell(command, methods[i], "--recover").out,
                   "<args>:1:5\n<args>:1:14\n<args>:1:19\n");
        CHECK_TEXT(shell(command, methods[i], "").out, "<args>:1:5\n");
    }
    CHECK_CONTAINS(shell("exprlab trace --recover --max-errors 2 '1 1+1 1+1 1'").out,
                   "Stopped at 2 errors");
    CHECK_NUMBER(shell("exprlab trace -p op --recover 1").status, 2);
}

TEST(json_holds_each_step) {
    CHECK_CONTAINS(shell("exprlab trace -g etf --format json id").out,
                   "{\"stack\": [\"id\"], \"states\": [0, 5], \"depth\": 2, \"position\": 1, "
                   "\"action\": \"reduce\", \"rule\": 6, \"phrase\": [\"id\"], ");
}
