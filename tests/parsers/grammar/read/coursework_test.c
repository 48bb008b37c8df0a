/* Grammars as students type them in for their own programs. */
#include <stdlib.h>

#include "tests/support/readings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(stand_ins_for_epsilon_get_a_note_whose_advice_works) {
    static const char *const words[] = {"@", "#", "$", "~", "^", "&", "null", "NULL", "空", "ξ"};
    static const char *const forms[] = {"A->+TA|%s\nT->i", "A -> + T A\nA -> %s\nT -> i"};
    for (size_t i = 0; i < 2 * COUNT_OF(words); i++) {
        char *text = format_string(forms[i % 2], words[i / 2]);
        char *advice = format_string("use --empty '%s'", words[i / 2]);
        check_messages(&(ReadCase){text, advice}, 1);
        check_rules_with(&(ReadCase){text, "A: [+] T A; A:; T: [i]"}, 1,
                         (ReadOptions){.empty = words[i / 2]},
                         i % 2 ? NOTATION_SPACED : NOTATION_COMPACT);
        free(text);
        free(advice);
    }
    static const ReadCase silent[] = {
        {"S -> a ^ S | ^", ""}, {"S -> a S | '@'", ""}, {"%token null\nS -> a S | null", ""}};
    check_messages(silent, COUNT_OF(silent));
}

TEST(the_empty_option) {
    static const ReadCase spaced[] = {{"S -> a NIL | 'NIL' | NIL", "S: [a]; S: [NIL]; S:"}};
    check_rules_with(spaced, 1, (ReadOptions){.empty = "NIL"}, NOTATION_SPACED);
    static const ReadCase yacc[] = {{"%%\ns: 'a' s | NIL;", "s: [a] s; s:"}};
    check_rules_with(yacc, 1, (ReadOptions){.empty = "NIL"}, NOTATION_YACC);
    static const ReadCase absent[] = {{"S -> a", "W --empty names 'NIL', which is no terminal"}};
    check_messages_with(absent, 1, (ReadOptions){.empty = "NIL"});
    static const char *const commands[] = {"grammar -r ll1 -", "transform -",
                                           "trace aa -g -",    "compare aa -g -",
                                           "tree aa -g -",     "report --max-seconds 0 aa -g -"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        ShellRun run =
            shell("echo 'S -> a S | @' | exprlab %s --empty @ --notation ebnf", commands[i]);
        CHECK(run.status == 0, "%s: %s", commands[i], run.err);
    }
}

TEST(counts_and_comments) {
    static const ReadCase cases[] = {
        {"2\nS -> a S\nS -> b", "S: [a] S; S: [b]"},
        {"1\n -> a", "1: [a]"},
        {"S -> a S | /* empty */", "S: [a] S; S:"},
        {"S -> /*Nothing*/ | a", "S:; S: [a]"},
        {"S -> a |\n  /* empty */\n  | b", "S: [a]; S:; S: [b]"},
        {"/* it's\n   two lines */\nS -> a\n  /* one */\n  | b", "S: [a]; S: [b]"},
        {"C -> /* text */", "C: [/*] [text] [*/]"},
        {"# one\n%notation spaced\nS -> aS .", "S: [aS] [.]"},
        {"// one\n%notation spaced\ns : a ;", "s: [a] [;]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_SPACED);
}

TEST(stray_punctuation_and_the_earliest_error) {
    static const ReadCase cases[] = {
        {"S ->\n  | a\n  | b", "2:3 N this '|' has nothing before it"},
        {"E->T|E+T;\nT->i;", "1:9 N read the ';' that ends each rule as a terminal"},
        {"S -> B ;\nB -> x", ""},
        {"S -> | a", "1:6 N this '|' has nothing before it"},
        {"S -> /* empty */ | a", ""},
        {"S -> a\nT b\nU -> 'c", "2:3 E expected an arrow"},
        {"S -> 'a\nT b", "1:6 E this quote is not closed"},
        {"%%\ns a;\nt: 'b", "2:3 E expected ':'"},
    };
    check_messages(cases, COUNT_OF(cases));
}

#define HASHES "printf 'S->#E#\\nE->E+T|T\\nT->(E)|i' | exprlab "

TEST(hashes_around_the_start_are_end_markers) {
    static const ReadCase cases[] = {
        {"S -> # E #\nE -> i", "S: E; E: [i]"},
        {"S -> '#' E '#'\nE -> i", "S: [#] E [#]; E: [i]"},
        {"S -> # E #\nE -> i # i", "S: [#] E [#]; E: [i] [#] [i]"},
        {"S -> # E #\nE -> i | S", "S: [#] E [#]; E: [i]; E: S"},
        {"S -> # E # | i\nE -> i", "S: [#] E [#]; S: [i]; E: [i]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_SPACED);
    static const char *const inputs[] = {"i+i#", "#i+i#", "i+i"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        ShellRun run = shell(HASHES "trace -g - -p op '%s'", inputs[i]);
        CHECK_NUMBER(run.status, 0);
        CHECK_CONTAINS(run.out, "i + i #");
    }
    CHECK_NUMBER(shell(HASHES "trace -g - -p op 'i#i'").status, 1);
    ShellRun table = shell(HASHES "grammar - -s op --format csv");
    CHECK_CONTAINS(table.out, ",+,(,),i,#");
    CHECK_CONTAINS(table.out, "#,<,<,,<,=");
}
