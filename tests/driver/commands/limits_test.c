/* Each limit at and past its edge, with every parser, under caps on memory and time. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/text.h"
#include "parsers/statement/reader.h"
#include "parsers/workbench/calc_parsers.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

enum { MILLION = 1000000, USUAL_MEMORY = 256, SECONDS = UNDER_SANITIZER ? 100 : 20 };

#define LIMIT_ERROR "\"error\": {\"kind\": \"limit\""

static void repeat(Text *text, const char *piece, size_t times) {
    size_t length = strlen(piece);
    for (size_t i = 0; i < times; i++)
        text_add_bytes(text, piece, length);
}

static Text nest(const char *before, const char *middle, const char *after, size_t times) {
    Text text = {0};
    repeat(&text, before, times);
    text_add(&text, middle);
    repeat(&text, after, times);
    return text;
}

static const char *memory_cap(int megabytes) {
    static char command[64];
    snprintf(command, sizeof command, "ulimit -s 1024; ulimit -v %d", megabytes << 10);
    return UNDER_SANITIZER ? ":" : command;
}

/* Frees the script. */
static void check_script(Text script, const char *options, int megabytes, const char *expected) {
    const char *path = scratch_file("limit.txt", script.bytes, script.length);
    for (size_t i = 0; i < PARSER_COUNT; i++) {
        ShellRun run = shell("ulimit -t %d; %s; exprlab --format json %s -p %s -f %s", SECONDS,
                             memory_cap(megabytes), options, all_parsers[i]->name, path);
        CHECK(run.status == !!strstr(expected, "error") && strstr(run.out, expected),
              "%.30s... with %s gave status %d and %.200s%.200s", script.bytes,
              all_parsers[i]->name, run.status, run.out, run.err);
    }
    free(script.bytes);
}

static void check(Text script, const char *expected) {
    check_script(script, "", USUAL_MEMORY, expected);
}

TEST(nesting_of_every_kind) {
    static const struct {
        const char *before, *after;
        size_t levels;
    } kinds[] = {
        {"(", ")", 1},    {"-", "", 1},       {"!", "", 1},
        {"1^", "", 1},    {"0?0:", "", 1},    {"1?", ":0", 1},
        {"abs(", ")", 1}, {"1^+(", ")^1", 3}, {"max(0,0||1&&1==0+1*", ")", 1},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        size_t most = NESTING_LIMIT / kinds[i].levels;
        check(nest(kinds[i].before, "1", kinds[i].after, most), "\"value\": \"1\"");
        check(nest(kinds[i].before, "1", kinds[i].after, most + 1), LIMIT_ERROR);
    }
}

TEST(a_million_levels_are_refused_at_the_first_too_many) {
    check(nest("(", "1", ")", MILLION), LIMIT_ERROR ", \"column\": 1001");
    check(nest("-", "1", "", MILLION), LIMIT_ERROR ", \"column\": 1001");
    check(nest("2^", "1", "", MILLION), LIMIT_ERROR ", \"column\": 2002");
    check(nest(")", "1", "(", MILLION), "\"error\": {\"kind\": \"syntax\", \"column\": 1");
    check(nest("1 ", "1", "", MILLION), "\"error\": {\"kind\": \"syntax\", \"column\": 3");
}

TEST(the_textbook_grammar_has_the_same_limit) {
    check_script(nest("1+1*(", "1", ")", 1000), "-g textbook", USUAL_MEMORY, "\"1001\"");
    check_script(nest("1+1*(", "1", ")", 1001), "-g textbook", USUAL_MEMORY, LIMIT_ERROR);
}

TEST(what_is_long_but_flat_is_not_nested) {
    check(nest("1+", "0", "", MILLION), "\"1000000\"");
    check(nest("-(1^1)*-1+(0?0:0)+", "0", "", 10000), "\"10000\"");
    check(nest("0&&1/0||", "1", "", MILLION / 10), "\"1\"");
    Text call = nest("max(", "", "", 1);
    repeat(&call, "-1?2:3,", MILLION / 10);
    text_add(&call, "5)");
    check(call, "\"5\"");
}

TEST(the_length_of_a_line) {
    /* Blanks make the same edge cheaply, where a sanitizer would need gigabytes for the tokens. */
    Text sum = UNDER_SANITIZER ? nest("        ", "33554432", "", LINE_LIMIT / 8 - 1)
                               : nest("1+", "1 ", "", LINE_LIMIT / 2 - 1);
    Text longer = {0};
    text_add_bytes(&longer, sum.bytes, sum.length);
    text_add(&longer, " \r\n7");
    check_script(sum, "", 2048, "\"33554432\"");
    check(longer,
          LIMIT_ERROR ", \"column\": 1, \"message\": \"the line is longer than the limit of "
                      "64 MiB\"}}\n{\"line\": 2, \"value\": \"7\"}\n");
}

TEST(an_endless_line_and_an_endless_file_take_constant_memory) {
    CHECK_TEXT(shell("%s; { head -c 300000000 /dev/zero | tr '\\0' 1; echo; echo 2; } | exprlab",
                     memory_cap(USUAL_MEMORY))
                   .out,
               "2\n");
    CHECK_TEXT(shell("%s; yes '12.5 * (3 + 1)' | head -n 2000000 | exprlab | uniq -c | tr -d ' '",
                     memory_cap(16))
                   .out,
               "200000050\n");
}

TEST(running_out_of_memory_is_an_error) {
    SKIP_IF(UNDER_SANITIZER, "a sanitizer cannot run under a cap on memory");
    check_script(nest("1+", "1", "", 5 * (size_t)MILLION), "", 96,
                 LIMIT_ERROR ", \"column\": 1, \"message\": \"out of memory\"");
}

TEST(huge_tokens) {
    Text number = nest("0.", "", "", 1);
    repeat(&number, "3333", MILLION);
    check(number, "\"0.3333333333333333\"");
    check(nest("9999", "", "", MILLION), "\"error\": {\"kind\": \"math\"");
    check(nest("name", "", "", MILLION), "\"error\": {\"kind\": \"name\"");

    Text comment = nest("#", "", "", 1), bare = {0};
    for (int i = 0; i < 100000; i++) {
        text_add_bytes(&comment, "", 1);
        text_add_bytes(&bare, "", 1);
    }
    text_add(&comment, "\n5");
    check(comment, "{\"line\": 2, \"value\": \"5\"}");
    check(bare, "\"error\": {\"kind\": \"lexical\"");
}

TEST(a_million_variables) {
    Text script = {0};
    for (int i = 0; i < MILLION; i++)
        text_format(&script, "v%d = %d\n", i, i);
    text_add(&script, "v0 + v500000 + v999999");
    check(script, "\"1499999\"");
}

TEST(many_errors_on_one_line_take_linear_time) {
    Text script = nest("é@;", "", "", MILLION / 4);
    ShellRun run = shell("ulimit -t %d; exprlab -f %s 2>&1 | tail -n 3", SECONDS,
                         scratch_file("errors.txt", script.bytes, script.length));
    CHECK_CONTAINS(run.out, ":1:749999: error");
    free(script.bytes);
}

TEST(the_depth_of_calls) {
    const char *modes[] = {"", "--exact"};
    for (size_t i = 0; i < 2; i++) {
        const char *definition = "f(n) = n < 2 ? 1 : 1 + f(n - 1); ";
        check_script(nest(definition, "f(1000)", "", 1), modes[i], USUAL_MEMORY, "\"1000\"");
        check_script(nest(definition, "f(1001)", "", 1), modes[i], USUAL_MEMORY, LIMIT_ERROR);
    }
}

TEST(the_size_of_an_exact_number) {
    check_script(nest("", "x = 10^9999999 * 9; x % 7; x + x", "", 1), "--exact", USUAL_MEMORY,
                 "\"5\"}\n{\"line\": 1, " LIMIT_ERROR ", \"column\": 30");
}
