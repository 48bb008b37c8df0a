/* `make test-rendering`: the real Graphviz and pdfLaTeX take what we write. */
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/test.h"

static const char hostile[] =
    "'\\input{x}' -> '</script>' '\\input{x}' '\\input{x}' | '&amp;' '\"' '\\' | '[' | '*' |\n"
    "  '%' '$' '#' '_' '^' '~' '{' '}' | '\\N' '^^5c' | 中文 é ÷ α 🙂 | ε\n";

TEST(graphviz_draws_names_as_they_are) {
    ShellRun run = shell("exprlab grammar %s --show lalr --format dot 2>/dev/null | dot -Tsvg",
                         scratch_file("hostile", hostile, strlen(hostile)));
    CHECK_NUMBER(run.status, 0);
    CHECK_TEXT(run.err, "");
    CHECK_CONTAINS(run.out, ">&lt;/script&gt;</text>");
    CHECK_CONTAINS(run.out, ">&amp;amp;</text>");
    CHECK_CONTAINS(run.out, ">\\N</text>");
}

static void check_latex(const char *arguments) {
    ShellRun run =
        shell("cd $SCRATCH && exprlab %s --format latex -o page.tex && "
              "pdflatex -no-shell-escape -halt-on-error -interaction=nonstopmode page.tex",
              arguments);
    CHECK(run.status == 0, "%s: %s", arguments, run.out);
    CHECK_CONTAINS(run.out, "Output written on page.pdf");
}

TEST(latex_compiles) {
    scratch_file("hostile", hostile, strlen(hostile));
    check_latex("grammar hostile --show all");
    check_latex("grammar hostile");
    check_latex("grammar calc --show sets,ll1,op,slr");
    check_latex("transform hostile --left-factor");
}
