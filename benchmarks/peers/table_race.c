/* `table-race EXPRLAB ROWS ROUNDS`, in a scratch folder: races `exprlab table` against mawk, Miller
 * and DuckDB. Each is a whole process that reads the same file and writes its answer to another. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "benchmarks/common/statistics.h"
#include "driver/views/table.h"
#include "lexer/base/process.h"
#include "lexer/base/random.h"

enum { MOST_ROUNDS = 25, MOST_ENTRANTS = 4 };

#define ONE_CORE "taskset -c 0 "
#define FORMULA "price*qty*(1-discount)*(1+tax) + 4.95/qty - price*0.01"
#define IN_AWK "$3*$4*(1-$5)*(1+$6) + 4.95/$4 - $3*0.01"
#define IN_MILLER "$price*$qty*(1-$discount)*(1+$tax) + 4.95/$qty - $price*0.01"
#define OUR_ROWS "\"$EXPRLAB\" table -i sales.csv 'total = " FORMULA "' >out.csv"
#define OUR_GROUPS                                                                                 \
    "\"$EXPRLAB\" table -i sales.csv --by region 'count()' 'avg(discount)' 'sum(price*qty)' "      \
    ">out.csv"
#define DUCKDB(query) "duckdb -c \"copy (" query ") to 'out.csv'\""

typedef struct {
    const char *title, *program, *command;
} Entrant;

/* The first of each is ours. */
static const struct {
    const char *title;
    Entrant entrants[MOST_ENTRANTS];
} races[] = {
    {"new column, one core",
     {{"exprlab", "sh", ONE_CORE OUR_ROWS},
      {"mawk, 17 digits", "mawk",
       ONE_CORE "mawk -F, 'NR == 1 { print $0 \",total\"; next } "
                "{ printf \"%s,%.17g\\n\", $0, " IN_AWK " }' sales.csv >out.csv"},
      {"mawk, its usual 6 digits", "mawk",
       ONE_CORE "mawk -F, -v OFS=, 'NR == 1 { print $0, \"total\"; next } "
                "{ print $0, " IN_AWK " }' sales.csv >out.csv"},
      {"Miller", "mlr", ONE_CORE "mlr --csv put '$total = " IN_MILLER "' sales.csv >out.csv"}}},
    {"new column, every core",
     {{"exprlab", "sh", OUR_ROWS},
      {"DuckDB", "duckdb", DUCKDB("select *, " FORMULA " as total from 'sales.csv'")}}},
    {"summary, one core",
     {{"exprlab", "sh", ONE_CORE OUR_GROUPS},
      {"mawk", "mawk",
       ONE_CORE
       "mawk -F, 'NR > 1 { n[$2]++; d[$2] += $5; s[$2] += $3*$4 } END { print \"h\"; for (r in n) "
       "printf \"%s,%d,%.17g,%.17g\\n\", r, n[r], d[r]/n[r], s[r] }' sales.csv >out.csv"}}},
    {"summary, every core",
     {{"exprlab", "sh", OUR_GROUPS},
      {"DuckDB", "duckdb",
       DUCKDB("select region, count(*), avg(discount), sum(price*qty) from 'sales.csv' group by "
              "region")}}},
};

static void write_sales(size_t rows) {
    static const char *const regions[] = {"north",  "south", "east",  "west",
                                          "centre", "coast", "hills", "islands"};
    Random random = {1};
    FILE *out = fopen("sales.csv", "w");
    if (!out)
        fail("cannot write sales.csv");
    fputs("id,region,price,qty,discount,tax\n", out);
    for (size_t id = 1; id <= rows; id++) {
        const char *region = regions[random_between(&random, 0, COUNT_OF(regions) - 1)];
        int cents = random_between(&random, 100, 99999), count = random_between(&random, 1, 99);
        int discount = random_between(&random, 0, 30), tax = random_between(&random, 0, 250);
        fprintf(out, "%zu,%s,%d.%02d,%d,0.%02d,0.%03d\n", id, region, cents / 100, cents % 100,
                count, discount, tax);
    }
    /* Or the disk would be busy with it during the first rounds. */
    if (fflush(out) != 0 || fsync(fileno(out)) != 0 || fclose(out) != 0)
        fail("cannot write sales.csv");
}

/* Gives its processor time, or -1 if it fails. */
static double run(const char *command) {
    CommandLine line = {0};
    Process process = {.err = stderr};
    command_add(&line, "sh");
    command_add(&line, "-c");
    command_add(&line, "%s", command);
    bool is_fine = process_start(&process, &line) == 0 && process_wait(&process, INFINITY) &&
                   process.status == 0;
    command_free(&line);
    return is_fine ? process.seconds : -1;
}

/* The sum of the last column, by which the answers are compared. */
static double checksum(void) {
    FILE *in = fopen("out.csv", "r");
    char line[256];
    double sum = 0;
    for (size_t number = 0; in && fgets(line, sizeof line, in); number++)
        sum += number > 0 && strchr(line, ',') ? strtod(strrchr(line, ',') + 1, NULL) : 0;
    if (in)
        fclose(in);
    return sum;
}

static bool is_installed(const Entrant *entrant) {
    char *command = format_string("command -v %s", entrant->program);
    bool is_found = run(command) >= 0;
    free(command);
    return is_found;
}

static void race(Table *table, const char *title, const Entrant *entrants, size_t rounds) {
    double wall[MOST_ENTRANTS][MOST_ROUNDS] = {{0}}, processor[MOST_ENTRANTS][MOST_ROUNDS] = {{0}},
           expected = 0;
    for (size_t round = 0; round < rounds; round++) {
        for (size_t i = 0; i < MOST_ENTRANTS && entrants[i].title; i++) {
            if (!is_installed(&entrants[i]))
                continue;
            unlink("out.csv");
            double start = seconds_now();
            if ((processor[i][round] = run(entrants[i].command)) < 0)
                fail("%s failed", entrants[i].title);
            wall[i][round] = seconds_now() - start;
            expected = round == 0 && i == 0 ? checksum() : expected;
            if (round == 0 && i > 0 && !(fabs(checksum() / expected - 1) < 1e-6))
                fail("%s does not agree with exprlab", entrants[i].title);
        }
    }
    for (size_t i = 0; i < MOST_ENTRANTS && entrants[i].title; i++) {
        bool has_run = wall[i][0] > 0;
        Spread ratio = speedup_of(wall[i], wall[0], rounds).ratio;
        table_add(table, i == 0 ? title : "");
        table_add(table, entrants[i].title);
        table_format(table, has_run ? "%.0f" : "skipped, not installed",
                     1000 * spread_of(wall[i], rounds).median);
        table_format(table, has_run && i > 0 ? "%.1fx" : "", ratio.median);
        table_format(table, has_run && i > 0 ? "%.1f to %.1f" : "", ratio.low, ratio.high);
        table_format(table, has_run && i > 0 ? "%.1fx" : "",
                     speedup_of(processor[i], processor[0], rounds).ratio.median);
    }
}

int main(int count, char **words) {
    static const char *const headings[] = {
        "Task", "Program", "ms", "exprlab's speed-up", "Quartiles", "In processor time"};
    size_t rows = count == 4 ? strtoul(words[2], NULL, 10) : 0,
           rounds = rows ? strtoul(words[3], NULL, 10) : 0;
    if (rounds == 0 || rounds > MOST_ROUNDS)
        fail("usage: table-race EXPRLAB ROWS ROUNDS, with 1 to %d rounds", MOST_ROUNDS);
    setenv("EXPRLAB", words[1], 1);
    setenv("LC_ALL", "C", 1);
    write_sales(rows);
    Table table = {0};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        table_column(&table, headings[i], i < 2 ? ALIGN_LEFT : ALIGN_RIGHT);
    for (size_t i = 0; i < COUNT_OF(races); i++)
        race(&table, races[i].title, races[i].entrants, rounds);
    printf("whole process: %zu rows of 6 columns, %ld cores, %zu rounds\n\n", rows,
           sysconf(_SC_NPROCESSORS_ONLN), rounds);
    write_table(stdout, &table, FORMAT_TEXT);
    table_free(&table);
    unlink("out.csv");
    unlink("sales.csv");
    return 0;
}
