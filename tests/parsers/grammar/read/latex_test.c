#include "tests/support/readings.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

TEST(layout_goes_and_commands_become_signs) {
    const ReadCase cases[] = {
        {"S -> a S b \\mid \\epsilon", "S: [a] S [b]; S:"},
        {"$S \\rightarrow aSb\\mid ab$", "S: [a] S [b]; S: [a] [b]"},
        {"\\begin{align*}\nE &\\to E \\times T \\\\[1ex] % a product\n &\\quad\\mid T \\\\\n"
         "T &\\to \\{\\, E \\,\\} \\vert \\mathbf{name}\n\\end{align*}",
         "E: E [×] T; E: T; T: [{] E [}]; T: [name]"},
        {"\\begin{array}{lcl} A_1 & \\to & a A^{\\prime} & \\text{a remark} \\\\ A' & \\to & "
         "\\lambda \\end{array}",
         "A₁: [a] A'; A':"},
        {"S \\to AB, \\quad A \\to a, \\qquad B \\to b.", "S: A B; A: [a]; B: [b]"},
        {"$S \\to a A$, $A \\to a , b$", "S: [a] A; A: [a] [,] [b]"},
        {"S \\to f(a, (b)) \\quad (\\text{call})", "S: [f(a,] [(b))]"},
        {"S \\to a S b \\mid \\epsilon.", "S: [a] S [b]; S:"},
        {"S \\to \\textcolor{red}{a} S \\mid {\\color[named]{red}{b}}", "S: [a] S; S: [b]"},
        {"S \\to \\verb|if| S \\mid \\verb+|+ \\mid \\lstinline{do}", "S: [if] S; S: [|]; S: [do]"},
        {"S \\to a S \\bar{a} \\mid \\hat S \\\\ \\hat{S} \\to a",
         "S: [a] S [a_bar]; S: S_hat; S_hat: [a]"},
        {"%% types\n\\tau ::= \\textbf{int} \\mid \\tau \\to \\tau", "τ: [int]; τ: τ [→] τ"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_LATEX);
}

TEST(a_word_in_a_font_is_one_symbol) {
    const ReadCase cases[] = {
        {"\\mathit{stmt} \\to \\mathbf{if}\\mathit{id}\\texttt{|| do}\\mathit{stmt} \\\\\n"
         "\\mathit{id} \\to \\texttt{id}",
         "stmt: [if] id [||] [do] stmt; id: ['id']"},
        {"\\langle\\text{a list}\\rangle ::= \\langle a\\ list \\rangle \\texttt{``+''} \\mid x",
         "a list: a list [+]; a list: [x]"},
        {"S \\to \\langle S \\rangle \\mid x", "S: [⟨] S [⟩]; S: [x]"},
        {"\\begin{grammar}\n<s> ::= \\synt{s} `='\n\\alt \\lit{do}\n\\end{grammar}",
         "s: s [=]; s: [do]"},
    };
    check_rules(cases, COUNT_OF(cases), NOTATION_LATEX);
}

TEST(a_grammar_of_formulas_keeps_its_commands) {
    const ReadCase cases[] = {{"E -> E \\mid E | E \\to x", "E: E [\\mid] E; E: E [\\to] [x]"},
                              {"# E \\to x\nE -> x", "E: [x]"}};
    check_rules(cases, COUNT_OF(cases), NOTATION_SPACED);
    check_rules(&(ReadCase){"/* E \\to x \\mid y */\n%%\nE: 'x';", "E: [x]"}, 1, NOTATION_YACC);
}

TEST(messages_point_into_the_source) {
    const ReadCase cases[] = {
        {"\\begin{align}\n\\mathit{S}\\ b &\\to a\n\\end{align}", "2:13 E a left side of several"},
        {"S \\to a^*", "1:8 E a superscript is read only"},
        {"S \\to \\texttt{a", "1:7 E this has no } to close it"},
        {"S \\to a \\OR b", "1:9 W '\\OR' is not known"},
        {"S \\to \\verb|a", "1:7 E this is not closed"},
        {"S \\to \\verb", "1:7 E this is not closed"},
        {"S \\to a S \\mid \\mathbf{end}.", "1:28 N read this '.' as part of the rule"},
        {"S \\to a && (1)", "1:12 N left out '(1)'"},
        {"S \\to 0 \\mid \\dots \\mid 9", "1:14 W these dots"},
        {"E -> E \\mid E | x", "--notation latex"},
    };
    check_messages(cases, COUNT_OF(cases));
}

TEST(the_rules_that_we_typeset_read_back) {
    ShellRun run =
        shell("cd \"$SCRATCH\"; exprlab transform etf-ll1 >plain; "
              "exprlab transform etf-ll1 --format latex | exprlab transform - | cmp plain");
    CHECK(run.status == 0, "%s%s", run.out, run.err);
}
