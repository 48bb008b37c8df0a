/* A table's values and messages are those of `eval`, on either path and on any number of threads.
 */
#include "tests/support/formulas.h"
#include "tests/support/shell.h"
#include "tests/support/test.h"

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "lexer/token.h"

#define DEFINITIONS "-D 'k = 1.5; sq(a) = a*a; pick(a, b) = a > b ? sin(a) + k : b - x'"

enum { ROWS = 24 };

static char *random_cell(Random *random) {
    static const char *const special[] = {"0",
                                          "-0",
                                          "1",
                                          "1.15",
                                          "0.1",
                                          "4.1",
                                          "15",
                                          "27",
                                          "28",
                                          "1e300",
                                          "1e-300",
                                          "9007199254740993",
                                          "2.675",
                                          "0.30000000000000004",
                                          "123456789.125"};
    if (random_chance(random, 50))
        return format_string("%s", special[random_between(random, 0, COUNT_OF(special) - 1)]);
    int whole = random_between(random, -40, 40);
    return random_chance(random, 50)
               ? format_string("%d", whole)
               : format_string("%d.%02d", whole, random_between(random, 0, 99));
}

static Span take_text_line(const char **text) {
    Span line = {*text, strcspn(*text, "\n")};
    *text += line.length + ((*text)[line.length] != '\0');
    return line;
}

/* Row n is line n + 1 of both the table and eval's script. */
static void compare_with_eval(const char *formula, const char *options, const char *script_path,
                              const char *table_path) {
    ShellRun run = shell("exprlab " DEFINITIONS " %s --format json -f %s", options, script_path);
    char *answers = format_string("%s", run.out), *warnings = format_string("%s", run.err);
    run = shell("exprlab table " DEFINITIONS " %s -i %s --keep '' -- %s", options, table_path,
                quoted(formula));
    const char *theirs = answers, *ours = run.out;
    take_text_line(&ours);
    for (size_t line = 2; line < ROWS + 2; line++) {
        Span answer = take_text_line(&theirs), cell = take_text_line(&ours);
        char *expected = copy_string(answer.start, answer.length),
             *message = strstr(expected, "\"message\": \"");
        char *value = format_string("\"value\": \"%.*s\"", (int)cell.length, cell.start);
        char *place = format_string(".csv:%zu:", line);
        const char *said = strstr(run.err, place);
        if (message) {
            message += strlen("\"message\": \"");
            message[strcspn(message, "\"'")] = '\0'; /* a name may be spelt otherwise */
        }
        CHECK(message ? cell.length == 0 && said && strstr(said, message)
                      : strstr(expected, value) != NULL,
              "%s %s, line %zu: %s, but %s\n%s", options, formula, line, expected, value, run.err);
        free(expected);
        free(value);
        free(place);
    }
    const char *first = strstr(warnings, "warning: ");
    char *warning =
        first ? copy_string(first + strlen("warning: "), strcspn(first, "\n") - strlen("warning: "))
              : NULL;
    CHECK(warning ? strstr(run.err, warning) != NULL : !strstr(run.err, "warning: in "),
          "%s %s: %s, but %s", options, formula, warnings, run.err);
    free(warning);
    free(answers);
    free(warnings);
}

TEST(every_row_is_what_eval_gives) {
    static const char *const options[] = {"", "", "--decimals 2", "--digits 3", "--ieee"};
    static const char *const chosen[] = {"x^y % 29", "round(x*y)", "x*y + z == 3", "floor(x*100)",
                                         "x*y/z"};
    Random random = {22};
    for (size_t round = 0; round < sample_count(80); round++) {
        char *formula =
            round < 25 ? format_string("%s", chosen[round / 5]) : random_formula(&random, false);
        Text script = {0}, table = {0};
        text_add(&script, "\n");
        text_add(&table, "x,y,z\n");
        for (size_t i = 0; i < (size_t)3 * ROWS; i++) {
            char *cell = random_cell(&random);
            text_format(&script, "%c = %s; %s", "xyz"[i % 3], cell, i % 3 == 2 ? formula : "");
            text_add(&script, i % 3 == 2 ? "\n" : "");
            text_format(&table, "%s%c", cell, ",,\n"[i % 3]);
            free(cell);
        }
        scratch_file("script", script.bytes, script.length);
        scratch_file("rows.csv", table.bytes, table.length);
        if (!strchr(formula, ';'))
            compare_with_eval(formula, options[round % COUNT_OF(options)], "\"$SCRATCH/script\"",
                              "\"$SCRATCH/rows.csv\"");
        free(formula);
        free(script.bytes);
        free(table.bytes);
    }
}

/* The line and the true value of the first warning about a formula's rounding, and how many such
 * there were, from the messages of `eval` and then of each path. */
TEST(a_chain_of_formulas_has_the_warnings_of_eval) {
    static const char *const chains[] = {"a=x*y;round(a)",          "a=x*100;floor(a)",
                                         "a=x+y;b=a*100;ceil(b)",   "a=x*y;b=a+0.5;b%1==0",
                                         "a=x/10;b=a*y;round(b,2)", "a=x+y;b=a-y;b==x",
                                         "a=x/3;b=a*y;floor(b*30)"};
    Random random = {23};
    Text table = {0};
    text_add(&table, "x,y\n");
    for (size_t row = 0; row < 600; row++) {
        int cents = random_between(&random, 1, 999);
        text_format(&table, "%d.%02d,%d\n", cents / 100, cents % 100,
                    5 * random_between(&random, 1, 20));
    }
    scratch_file("rows.csv", table.bytes, table.length);
    free(table.bytes);
    for (size_t i = 0; i < COUNT_OF(chains); i++) {
        ShellRun run = shell("cd \"$SCRATCH\"; chain='%s'\n"
                             "sed \"1s/.*//; s/\\(.*\\),\\(.*\\)/x=\\1; y=\\2;/\" rows.csv |\n"
                             "awk -v chain=\"$chain\" '{ print $0 ($0 ? chain : \"\") }' >script\n"
                             "digest() { awk -F: '/warning/ && !n++ { sub(/.*the true/, \"\", "
                             "$NF); print $2, $NF }\n"
                             "  /same doubt/ { n += $3 } END { print n }'; }\n"
                             "exprlab -f script 2>&1 | digest >expected; cat expected >&2\n"
                             "for style in plain fast; do exprlab table -i rows.csv --style $style "
                             "\"$chain\" 2>&1 |\n"
                             "digest | diff expected -; done",
                             chains[i]);
        CHECK(!*run.out && strstr(run.err, "value is"), "%s: %s%s", chains[i], run.out, run.err);
    }
}

/* Several chunks of rows, with every kind of oddity here and there. */
static void write_untidy_table(Random *random, char separator, const char *line_end) {
    static const char *const odd[] = {
        "",      " 7 ",          "\"8\"", "n/a", "1e3", "-", ".", "12345678901234567890",
        "5\" x", "\"a\n\"\"b\"", "1.2.3", "-.5"};
    static const char *const keys[] = {
        "a", " a", "\"a\"", "b", "", "a long key of many bytes", "\"c,;d\""};
    Text text = {0};
    text_format(&text, "g%cx%cy%s", separator, separator, line_end);
    for (size_t row = 0; row < sample_count(12000); row++) {
        text_add(&text, keys[random_between(random, 0, COUNT_OF(keys) - 1)]);
        for (int cells = random_between(random, 0, 400) ? 2 : random_between(random, 0, 3);
             cells > 0; cells--) {
            int whole = random_between(random, -2000000, 2000000) >> random_between(random, 0, 20);
            if (random_between(random, 0, 100) == 0)
                text_format(&text, "%c%s", separator,
                            odd[random_between(random, 0, COUNT_OF(odd) - 1)]);
            else
                text_format(&text, "%c%d%c%02d", separator, whole, separator == ';' ? ',' : '.',
                            random_between(random, 0, 99));
        }
        text_add(&text, line_end);
    }
    scratch_file("untidy.csv", text.bytes, text.length);
    free(text.bytes);
}

TEST(the_paths_and_any_threads_agree) {
    static const char *const tasks[] = {
        "'a = x*y/7' 'x = sqrt(a + 1e9)'",
        "--decimals 2 --where 'x > y' --keep y,g x/8",
        "--format json --digits 5 'x/y'",
        "--by g 'sum(x*y)' 'stdev(x)' 'min(y)' 'count(g)'",
        "--by s,g --decimals 1 's = sign(x)/64' 'avg(y)'",
        "--where 'x > prev(x, 0)' --where 'y > 0' 't = prev(t, 0) + y' 'd = y - prev(y, x)'"};
    Random random = {7};
    for (int is_european = 0; is_european < 2; is_european++) {
        write_untidy_table(&random, is_european ? ';' : ',', is_european ? "\r\n" : "\n");
        for (size_t i = 0; i < COUNT_OF(tasks); i++) {
            ShellRun run =
                shell("cd \"$SCRATCH\"; run() { exprlab table -i untidy.csv %s \"$@\" 2>&1; }\n"
                      "run --style plain >plain; run --threads 3 | diff plain - | head; grep -vcE "
                      "'^(untidy|exprlab|<| )' plain >&2",
                      tasks[i]);
            CHECK(!*run.out && strtol(run.err, NULL, 10) > 3, "%s: %s%s", tasks[i], run.out,
                  run.err);
        }
    }
}
