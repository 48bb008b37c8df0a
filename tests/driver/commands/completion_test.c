/* The bash completion and the man page, both of which read the program's --help. */
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* The last of the words is the one being typed. */
static const char *completions(const char *words) {
    return shell("bash -c '. driver/commands/completion.bash; COMP_WORDS=(\"$@\") COMP_CWORD=$(($# "
                 "- 1)); "
                 "_exprlab exprlab; printf %%s \"${COMPREPLY[*]}\"' - exprlab %s",
                 words)
        .out;
}

TEST(commands_options_and_choices_are_completed) {
    CHECK_TEXT(completions("compi"), "compile");
    CHECK_TEXT(completions("help gra"), "grammar");
    CHECK_TEXT(completions("--ex"), "--exact");
    CHECK_TEXT(completions("compile x --no"), "--no-optimise");
    CHECK_TEXT(completions("compile --emit t"), "tokens tac");
    CHECK_TEXT(completions("compile --emit = b"), "bytecode");
    CHECK_TEXT(completions("-p ''"), "rd ll1 op slr bison");
    CHECK_TEXT(completions("compile --name ''"), "");
}

TEST(files_and_grammars_are_completed) {
    CHECK_TEXT(completions("-f Makef"), "Makefile");
    CHECK_TEXT(completions("grammar dangl"), "dangling-else");
    CHECK_TEXT(completions("transform -g dangl"), "dangling-else");
    CHECK_TEXT(completions("-g ''"), "calc textbook");
}

TEST(the_man_page_has_every_command_and_option) {
    const char *page = shell("sh driver/packaging/manual.sh docs/exprlab.1 exprlab").out;
    CHECK_CONTAINS(page, ".TH EXPRLAB 1 \"\" \"exprlab " EXPRLAB_VERSION "\"");
    CHECK_CONTAINS(page, ".SS grammar\n");
    CHECK_CONTAINS(page, ".TP 4\n\\fB\\-o, \\-\\-output FILE\\fR\n\\&write there");
    CHECK_CONTAINS(page,
                   ".TP 4\n\\fB\\-\\-emit tokens|ast|postfix|tac|bytecode|asm|c\\fR\n\\&the stage");
    CHECK_CONTAINS(page, ".SH EXIT STATUS");
}
