/* The rows of tests/cases/expressions.tsv and the files of tests/cases/files, with every parser. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "parsers/workbench/calc_parsers.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

/* The start of the JSON line that a row's third column calls for. */
static char *expected_json(char *expected) {
    if (strncmp(expected, "error:", strlen("error:")) != 0)
        return format_string("{\"line\": 1, \"value\": \"%s\"}\n", expected);
    char *kind = expected + strlen("error:"), *column = strchr(kind, ':');
    if (column)
        *column++ = '\0';
    return format_string("{\"line\": 1, \"error\": {\"kind\": \"%s\", \"column\": %s%s", kind,
                         column ? column : "", column ? "," : "");
}

static void check_row(char *options) {
    char *input = options + strcspn(options, "\t");
    *input++ = '\0';
    char *expected = input + strcspn(input, "\t");
    *expected++ = '\0';
    int status = strncmp(expected, "error:", strlen("error:")) == 0;
    char *json = expected_json(expected);
    for (size_t i = 0; i < PARSER_COUNT; i++) {
        ShellRun run = shell("exprlab --format json -p %s %s %s", all_parsers[i]->name, options,
                             quoted(input));
        CHECK(run.status == status && strncmp(run.out, json, strlen(json)) == 0,
              "%s with %s gave status %d and %s%s", input, all_parsers[i]->name, run.status,
              run.out, run.err);
    }
    free(json);
}

TEST(expressions) {
    char *table = slurp("tests/cases/expressions.tsv", NULL), *rest;
    size_t rows = 0;
    for (char *row = strtok_r(table, "\n", &rest); row; row = strtok_r(NULL, "\n", &rest)) {
        if (row[0] != '#') {
            check_row(row);
            rows++;
        }
    }
    CHECK(rows > 80, "only %zu rows", rows);
    free(table);
}

TEST(one_script_as_editors_save_it) {
    const char *names[] = {"clean", "bom-crlf", "cr-no-final-newline", "utf16le", "windows-1252"};
    char *expected = slurp("tests/cases/files/expected.out", NULL);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        CHECK_TEXT(shell("exprlab -f tests/cases/files/%s.txt 2>&1", names[i]).out, expected);
        /* A byte at a time, so that every mark, character and line end is split. */
        CHECK_TEXT(
            shell("dd bs=1 status=none <tests/cases/files/%s.txt | exprlab 2>&1", names[i]).out,
            expected);
    }
    free(expected);
}
