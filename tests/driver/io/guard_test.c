/* No command writes over a file that it reads. */
#include "tests/support/shell.h"
#include "tests/support/test.h"

#include "lexer/base/memory.h"

#define FILES                                                                                      \
    "cd \"$SCRATCH\" && rm -rf guard && mkdir guard && cd guard && echo 'S -> a S | a' >g && "     \
    "printf '%%%%%%%%\\nS: S A { f(); } | A;\\n' | sed '1i %%token A' >y && echo 1 >f && "         \
    "echo a >a && printf '%%%%%%%%\\na return a;\\n' >l && printf 'x\\n1\\n' >csv && "

/* Each way to give a command a file. */
static const struct {
    const char *words, *input;
} uses[] = {
    {"compare -g g a", "g"},
    {"compare -f f", "f"},
    {"trace -g g a", "g"},
    {"trace -f f", "f"},
    {"trace <f", "f"},
    {"tree -g g a", "g"},
    {"tree -f f", "f"},
    {"tree --format svg -f f", "f"},
    {"report -g g a", "g"},
    {"report -f f", "f"},
    {"grammar g", "g"},
    {"grammar - <g", "g"},
    {"transform y", "y"},
    {"transform g --format json", "g"},
    {"generate g", "g"},
    {"yacc y", "y"},
    {"table -i csv --summary 'sum(x)'", "csv"},
    {"table -i csv -f f", "f"},
    {"compile -f f", "f"},
    {"bench -g g -f a", "a"},
};

TEST(an_input_is_kept_under_any_name) {
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        const char *input = uses[i].input;
        ShellRun run =
            shell(FILES "cp %s kept; ln -s %s soft; ln %s hard\n"
                        "for name in %s soft hard; do exprlab %s -o $name; echo $?; done\n"
                        "cmp %s kept",
                  input, input, input, input, uses[i].words, input);
        CHECK(run.status == 0 && strcmp(run.out, "2\n2\n2\n") == 0 &&
                  strstr(run.err, "will not be overwritten"),
              "%s: %s%s", uses[i].words, run.out, run.err);
    }
}

TEST(a_text_and_a_scanner_are_inputs_too) {
    const char *lines[] = {"trace -g g --text a -o a", "compare -g g --scanner l a -o l",
                           "generate g --scanner l -o l", "generate g --scanner l --flex l -o p.c"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        ShellRun run =
            shell(FILES "cat a l >kept; exprlab %s; cat a l | cmp kept && ! ls p.c", lines[i]);
        CHECK(run.status == 0 && strstr(run.err, "will not be overwritten"), "%s: %s", lines[i],
              run.err);
    }
}

TEST(each_command_that_writes_a_file_is_tried) {
    ShellRun run =
        shell("for name in $(exprlab --help | sed -n 's/^  \\([a-z]*\\)   *[A-Z].*/\\1/p'); "
              "do exprlab $name --help | grep -q -e --output && echo $name; done");
    size_t count = 0;
    for (const char *name = run.out; *name; name += strcspn(name, "\n") + 1, count++) {
        size_t length = strcspn(name, "\n"), i = 0;
        while (i < COUNT_OF(uses) && strncmp(uses[i].words, name, length) != 0)
            i++;
        CHECK(i < COUNT_OF(uses), "'%.*s' has no row in `uses`", (int)length, name);
    }
    CHECK(count >= 10, "only %zu commands were found", count);
}

TEST(a_plain_grammar_is_rewritten_in_place) {
    CHECK_TEXT(shell(FILES "exprlab transform g --left-factor -o g && cat g").out,
               "S -> a S'\nS' -> S | ε\n");
    CHECK_CONTAINS(shell(FILES "exprlab transform g -o g.y && "
                               "exprlab transform g.y --left-factor -o g.y && cat g.y")
                       .out,
                   "S_prime");
}

TEST(a_note_says_that_its_comments_are_gone) {
    const char *texts[] = {"S -> a", "# why\nS -> a", "%%\ns: 'a'; /* why */",
                           "s = 'a'; (* why *)"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const char *path = scratch_file("commented", texts[i], strlen(texts[i]));
        ShellRun run =
            shell("exprlab transform %s; exprlab transform %s -o %s 2>&1 | grep -c comments", path,
                  path, path);
        CHECK_CONTAINS(run.out, i == 0 ? "\n0\n" : "\n1\n");
        CHECK(!strstr(run.err, "comments"), "a note though the file was kept: %s", run.err);
    }
}

TEST(a_grammar_with_more_than_rules_is_not) {
    const char *texts[] = {"%{ int n; %}\n%%\ns: 'a';", "%%\ns: 'a';\n%%\nint n;",
                           "%token <n> A\n%%\ns: A;",   "%token A 300\n%%\ns: A;",
                           "%locations\n%%\ns: 'a';",   "%marks\nS -> a {leaf}",
                           "grammar G; s: 'a';"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const char *path = scratch_file("more", texts[i], strlen(texts[i]));
        ShellRun run = shell("exprlab transform %s -o %s; cat %s", path, path, path);
        CHECK_TEXT(run.out, texts[i]);
        CHECK_CONTAINS(run.err, "holds more than rules");
    }
}

TEST(a_device_may_be_both_read_and_written) {
    CHECK_NUMBER(shell("exprlab trace -f /dev/null -o /dev/null 2>&1 | grep -c overwritten").status,
                 1);
}
