/* Whole programs, each of which must print what it prints when Bison has generated its parser. */
#include <stdlib.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#define PROGRAMS "tests/driver/commands/yacc/programs"
#define WARNINGS "-Wall -Wextra -pedantic -Werror"

/* `part` is in what it prints, so the two cannot agree by both doing nothing. */
static void check_program(const char *name, const char *bison_options, const char *part) {
    ShellRun run =
        shell("cp " PROGRAMS "/%s.y $SCRATCH && cd $SCRATCH && bison -Wnone %s -o theirs.c %s.y && "
              "cc -w theirs.c && ./a.out",
              name, bison_options, name);
    CHECK(run.status == 0, "%s.y, by Bison: %s", name, run.err);
    CHECK_CONTAINS(run.out, part);
    char *expected = format_string("%s", run.out);
    for (int is_fast = 0; is_fast <= 1; is_fast++) {
        run = shell("cd $SCRATCH && exprlab yacc -Wnone --style %s %s.y && cc -std=c99 "
                    "-Wno-comment " WARNINGS " y.tab.c && ./a.out",
                    is_fast ? "fast" : "plain", name);
        CHECK(run.status == 0, "%s.y: %s", name, run.err);
        CHECK_TEXT(run.out, expected);
    }
    free(expected);
}

TEST(all_of_posix_yacc) {
    check_program("posix", "-y", "[50][51][58][52]scaled 24\n");
}

TEST(the_directives_of_bison_3) {
    check_program("modern", "",
                  "2: a word is no a number! (1, 1) before ';1;' with 1001\nfree word at 0\n");
}

TEST(the_directives_of_bison_2) {
    check_program("older", "", "expecting \"it's\" or \"a, b\" or back\\slash or \"line\\n\"\n");
}

TEST(locations_are_printed_as_bison_prints_them) {
    check_program("places", "", "1.1 1.2-3 1.2-3.4 1 ");
}

TEST(tokens_and_symbols_have_bisons_numbers) {
    check_program("numbering", "",
                  "syntax error, unexpected <\"end of file\">, expecting <\"literal\">");
}
