/* `exprlab grammar` and `exprlab transform`, as a user runs them. */
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(the_default_view) {
    CHECK_TEXT(shell("exprlab grammar lr0").out,
               "lr0: 6 rules, 3 nonterminals, 4 terminals (spaced notation)\n"
               "1-2  E → a A | b B\n"
               "3-4  A → c A | d\n"
               "5-6  B → c B | d\n"
               "\n"
               "terminals  a b c d\n"
               "\n"
               "regular              yes  every rule is right-linear\n"
               "LL(1)                yes  the next terminal always picks the rule\n"
               "operator precedence  yes  an operator grammar, no conflicts\n"
               "LR(0)                yes  12 states, no conflicts\n"
               "SLR(1)               yes  12 states, no conflicts\n"
               "LALR(1)              yes  12 states, no conflicts\n"
               "LR(1)                yes  12 states, no conflicts\n");
}

TEST(the_slr_table_is_numbered_as_textbooks_have_it) {
    CHECK_CONTAINS(shell("exprlab grammar etf --show slr").out,
                   "state │ +   *   (   )    id  $   │ E  T  F\n"
                   "──────┼──────────────────────────┼─────────\n"
                   "    0 │         s4       s5      │ 1  2  3\n"
                   "    1 │ s6                   acc │\n"
                   "    2 │ r2  s7      r2       r2  │\n");
}

TEST(statuses_and_messages) {
    static const struct {
        const char *command;
        int status;
        const char *part; /* of stdout and stderr together */
    } cases[] = {
        {"grammar etf --require slr", 0, "SLR(1): yes (12 states, no conflicts)\n"},
        {"grammar etf --require slr,ll1", 1, "LL(1): no (4 conflicts"},
        {"grammar etf --require lr1 --max-states 12", 1, "undecided"},
        {"grammar etf --require lalr1", 2, "did you mean 'lalr'?"},
        {"grammar --list", 0, "dangling-else       An else can attach"},
        {"grammar eft", 2, "did you mean 'etf'?"},
        {"grammar no/such.y", 2, "no/such.y"},
        {"grammar", 2, "takes one grammar"},
        {"grammar - </dev/null", 1, "<stdin>:1:1: error: there are no rules"},
        {"grammar ambiguous --show lr0 --max-conflicts 2", 0, "14 more; raise --max-conflicts"},
        {"grammar ambiguous --show conflicts", 0, "This sentence has two trees: i + i + i"},
        {"grammar cycle --show sentences", 0, "The language has no others."},
        {"grammar etf --sentences 900 --max-search 99", 0, "raise --max-search"},
        {"grammar etf --show slr --format dot", 0, "n0 -> n1 [label=\"E\"]"},
        {"grammar etf --show sets --format dot", 2, "draws one automaton"},
        {"transform etf --inline E", 1, "would remove the start symbol"},
        {"transform etf --inline T", 1, "T uses itself"},
        {"transform etf --inline t", 2, "did you mean 'T'?"},
        {"transform etf --unit --max-size 5", 1, "--unit needs more than 5 symbols"},
        {"transform all-nullable --epsilon", 0, "S -> X Y | X | Y | ε\nX -> x\nY -> y\n"},
        {"transform etf-ll1 --format yacc", 0, "E_prime\n    : '+' T E_prime\n    | %empty\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShellRun run = shell("exprlab %s 2>&1", cases[i].command);
        CHECK(run.status == cases[i].status, "%s: status %d", cases[i].command, run.status);
        CHECK_CONTAINS(run.out, cases[i].part);
    }
}

TEST(notation_overrides_the_guess) {
    CHECK_TEXT(shell("echo 'S -> ab | ba' | exprlab transform - --notation compact").out,
               "S -> a b | b a\n");
    CHECK_CONTAINS(shell("echo 'S->aS|b' | exprlab grammar - --notation spaced").out,
                   "terminals  aS b\n");
}

TEST(textbook_becomes_textbook_ll1) {
    ShellRun run =
        shell("exprlab transform textbook --left-recursion --left-factor > $SCRATCH/ll1 && "
              "grep -v '^#' parsers/grammar/bundled/textbook-ll1.grammar | diff - $SCRATCH/ll1");
    CHECK(run.status == 0, "%s%s", run.out, run.err);
}

TEST(an_empty_language_ends_everything) {
    ShellRun run = shell("echo 'S -> S | a S' | exprlab grammar - --show all");
    CHECK_NUMBER(run.status, 0);
    CHECK_CONTAINS(run.out, "The language is empty.");
    run = shell("echo 'S -> S a' | exprlab transform - --left-recursion");
    CHECK_NUMBER(run.status, 1);
    CHECK_CONTAINS(run.err, "S derives no sentence");
}
