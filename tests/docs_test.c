/* Runs the examples in the manual. In a ```console block, a line that starts with "$ " is a command
 * and the lines after it are its output, in which a line of "..." stands for any lines. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

static const char *next_line(const char *text) {
    size_t length = strcspn(text, "\n");
    return text + length + (text[length] != '\0');
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool matches(const char *output, const char *expected) {
    if (starts_with(expected, "...\n"))
        return matches(output, next_line(expected)) ||
               (*output && matches(next_line(output), expected));
    size_t length = strcspn(expected, "\n");
    if (!*expected || !*output)
        return !*expected && !*output;
    return strcspn(output, "\n") == length && memcmp(output, expected, length) == 0 &&
           matches(next_line(output), next_line(expected));
}

/* Runs the command at `at`, and returns where its output ends. */
static const char *check_example(const char *page, const char *at) {
    const char *output = next_line(at), *end;
    while (output[-2] == '\\' || output[-2] == '|')
        output = next_line(output);
    for (end = output; *end && !starts_with(end, "$ ") && !starts_with(end, "```");)
        end = next_line(end);
    char *command = copy_string(at + 2, (size_t)(output - at - 2));
    char *expected = copy_string(output, (size_t)(end - output));
    ShellRun run = shell("exec 2>&1\n%s", command);
    CHECK(matches(run.out, expected), "%s: $ %sshould print\n%sbut printed\n%s", page, command,
          expected, run.out);
    free(command);
    free(expected);
    return end;
}

static size_t check_examples(const char *page, const char *text) {
    size_t examples = 0;
    for (const char *at = text; (at = strstr(at, "```console\n"));)
        for (at = next_line(at); starts_with(at, "$ "); examples++)
            at = check_example(page, at);
    return examples;
}

static size_t check_links(const char *page, const char *text) {
    size_t links = 0;
    for (const char *at = text; (at = strstr(at, "](")); links++) {
        at += strlen("](");
        char *path = format_string("%s%.*s", starts_with(page, "docs/") ? "docs/" : "",
                                   (int)strcspn(at, "#)"), at);
        CHECK(starts_with(at, "http") || shell("test -e %s", quoted(path)).status == 0,
              "%s links to %s, which is not there", page, path);
        free(path);
    }
    return links;
}

static size_t check_pages(size_t (*check)(const char *page, const char *text)) {
    glob_t pages;
    size_t total = 0;
    glob("README.md", 0, NULL, &pages);
    glob("docs/*.md", GLOB_APPEND, NULL, &pages);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        char *text = slurp(pages.gl_pathv[i], NULL);
        total += check(pages.gl_pathv[i], text);
        free(text);
    }
    globfree(&pages);
    return total;
}

TEST(an_ellipsis_stands_for_whole_lines_only) {
    CHECK(matches("a\nb\nc\n", "a\n...\nc\n") && matches("a\n", "...\na\n...\n"), "refused");
    CHECK(!matches("a\nb\n", "a\n") && !matches("ab\n", "a\n...\n") && !matches("", "a\n"),
          "taken");
}

TEST(every_example_prints_what_its_page_shows) {
    CHECK(check_pages(check_examples) > 20, "too few examples were found");
}

TEST(every_link_leads_somewhere) {
    CHECK(check_pages(check_links) > 5, "too few links were found");
}
