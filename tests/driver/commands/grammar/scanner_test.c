/* --show nfa and dfa, and the warnings about tokens. docs/scanners.md has the tables as text. */
#include "tests/support/shell.h"
#include "tests/support/test.h"

static ShellRun analyse(const char *grammar, const char *options) {
    return shell("printf %%s %s | exprlab grammar - %s", quoted(grammar), options);
}

#define QUOTES "%pattern s \\\"|<b>&\n%skip x\nS -> s\n"

TEST(the_automata_come_in_each_format) {
    CHECK_CONTAINS(analyse(QUOTES, "-s nfa --format dot").out, "label=\"ε\"");
    CHECK_CONTAINS(analyse(QUOTES, "-s dfa --format dot").out, "peripheries=2");
    CHECK_CONTAINS(analyse(QUOTES, "-s dfa --format json").out,
                   "{\"on\": \"\\\"x\\\"\", \"to\": 5}");
    CHECK_CONTAINS(analyse(QUOTES, "-s dfa --format csv").out, "state,NFA states,accepts,moves");
    CHECK(!strstr(analyse(QUOTES, "-s nfa,dfa --format markdown").out, "<b>"),
          "markup got through");
    CHECK_NUMBER(analyse(QUOTES, "-s nfa,dfa --format dot").status, 2);
    CHECK(!strstr(analyse(QUOTES, "-s all").out, "NFA"), "all includes the scanner");
}

TEST(a_dfa_past_the_budget_is_left_out) {
    const char *grammar = "%pattern t [ab]*a[ab]{20}\nS -> t\n";
    CHECK_CONTAINS(analyse(grammar, "-s dfa --max-states 99").out, "Not shown: it has more states");
    CHECK_CONTAINS(analyse(grammar, "-s dfa --max-states 99 --format json").out, "dfa_left_out");
    CHECK_NUMBER(analyse(grammar, "-s dfa --max-states 99 --format dot").status, 1);
}

TEST(only_a_token_that_always_loses_gets_a_warning) {
    CHECK_CONTAINS(analyse("%pattern id [a-z]+\n%pattern hex [a-f]+\nS -> id hex\n", "").err,
                   "the token 'hex' can never match: 'id' on line 1 comes first, and takes 'a'");
    CHECK_TEXT(analyse("%pattern hex [a-f]+\n%pattern id [a-z]+\nS -> id hex a\n", "").err, "");
    CHECK_CONTAINS(
        analyse("%lex\n%%\n'<' return '<'\n'<=' return '<='\n/lex\n%%\ns: '<' '<=' X;\n", "").err,
        "the token '<=' can never match");
    CHECK_CONTAINS(analyse("%lex\n%%\na return 'A'\n/lex\n%%\ns: A X;\n", "").err,
                   "no rule of the scanner gives 'X'");
}

TEST(a_token_may_be_typed_by_its_name_or_its_alias) {
    CHECK_NUMBER(shell("printf '%%s\\n' '%%token PLUS \"+\" N' %%%% 's: N PLUS N PLUS N;' | "
                       "exprlab tree -g - 'N PLUS N + N'")
                     .status,
                 0);
}
