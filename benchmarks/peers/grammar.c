/* Races exprlab against Bison as whole processes, after checking that the two find the same states
 * and conflicts. Like is raced with like: analysing alone, and then writing a parser too.
 *
 * usage: bench-grammar EXPRLAB FILE.y SCRATCH_FOLDER ROUNDS lalr|lr1... */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "benchmarks/common/statistics.h"
#include "driver/io/options.h"
#include "driver/views/table.h"
#include "tests/support/bison_report.h"

enum { MOST_ROUNDS = 101, EXEC_FAILED = 127 };
enum { EXPRLAB, BISON, RACERS, MOST_WORDS = 12 };

typedef struct {
    const char *exprlab, *file;
    char *parser, *report, *verdict; /* files in the scratch folder */
    size_t rounds;
} GrammarRace;

typedef struct {
    double seconds, peak_mib;
    bool has_failed; /* with status 1, which from `grammar --require` is only a verdict */
} GrammarTiming;

static GrammarTiming run(const GrammarRace *race, const char *const words[]) {
    double start = seconds_now();
    pid_t child = fork();
    if (child == 0) {
        dup2(open(race->verdict, O_WRONLY | O_CREAT | O_TRUNC, 0666), STDOUT_FILENO);
        dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
        execvp(words[0], (char *const *)words);
        _exit(EXEC_FAILED);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || !WIFEXITED(status) ||
        WEXITSTATUS(status) > 1)
        fail("%s did not run to its end on '%s'", words[0], race->file);
    return (GrammarTiming){seconds_now() - start, (double)usage.ru_maxrss / 1024, status != 0};
}

static const char *bison_method(const char *method) {
    return choose("method", "lalr|lr1", method, strlen(method)) ? "-Flr.type=canonical-lr"
                                                                : "-Flr.type=lalr";
}

static size_t json_number(const char *line, const char *key, size_t fallback) {
    const char *at = strstr(line, key);
    return at ? strtoul(at + strlen(key), NULL, 10) : fallback;
}

static LrCounts our_counts(const GrammarRace *race, const char *method) {
    run(race, (const char *[]){race->exprlab, "grammar", race->file, "--require", method,
                               "--format=json", NULL});
    LrCounts counts = {0};
    FILE *file = fopen(race->verdict, "r");
    for (char line[BUFSIZ]; file && fgets(line, sizeof line, file);) {
        counts.states = json_number(line, "  \"states\": ", counts.states);
        counts.shift_reduce = json_number(line, "  \"shift_reduce\": ", counts.shift_reduce);
        counts.reduce_reduce = json_number(line, "  \"reduce_reduce\": ", counts.reduce_reduce);
    }
    if (file)
        fclose(file);
    return counts;
}

/* No states means that exprlab gave up, and there is no race. */
static LrCounts agreed_counts(const GrammarRace *race, const char *method) {
    LrCounts ours = our_counts(race, method);
    if (ours.states == 0)
        return ours;
    char *report_option = format_string("--report-file=%s", race->report);
    remove(race->report);
    run(race, (const char *[]){"bison", "-v", report_option, BISON_KEEP_STATES,
                               bison_method(method), "-o", race->parser, race->file, NULL});
    free(report_option);
    LrCounts theirs = read_bison_report(race->report);
    if (!counts_equal(ours, theirs))
        fail("%s: states, shift/reduce and reduce/reduce are %zu, %zu and %zu, but Bison has %zu, "
             "%zu and %zu (it drops useless rules)",
             method, ours.states, ours.shift_reduce, ours.reduce_reduce, theirs.states,
             theirs.shift_reduce, theirs.reduce_reduce);
    return ours;
}

static void add_row(Table *table, const GrammarRace *race, const char *job, bool must_succeed,
                    const char *const commands[RACERS][MOST_WORDS]) {
    double seconds[RACERS][MOST_ROUNDS], peak[RACERS] = {0};
    for (size_t round = 0; round < race->rounds; round++) {
        for (int racer = 0; racer < RACERS; racer++) {
            GrammarTiming timing = run(race, commands[racer]);
            if (must_succeed && timing.has_failed) {
                printf("%s: no race, as %s refuses the file\n", job, commands[racer][0]);
                return;
            }
            seconds[racer][round] = timing.seconds;
            peak[racer] = timing.peak_mib > peak[racer] ? timing.peak_mib : peak[racer];
        }
    }
    table_add(table, job);
    for (int racer = 0; racer < RACERS; racer++) {
        table_format(table, "%.1f", 1000 * spread_of(seconds[racer], race->rounds).median);
        table_format(table, "%.1f", peak[racer]);
    }
    table_format(table, "%.1fx",
                 speedup_of(seconds[BISON], seconds[EXPRLAB], race->rounds).ratio.median);
}

/* With -fsyntax-only, Bison still packs its tables, but runs no m4 and writes nothing. */
static void add_rows(Table *table, const GrammarRace *race, const char *method) {
    const char *const analysing[RACERS][MOST_WORDS] = {
        {race->exprlab, "grammar", race->file, "--require", method},
        {"bison", "-Wnone", bison_method(method), "-o", race->parser, race->file, "-fsyntax-only"}};
    const char *const generating[RACERS][MOST_WORDS] = {
        {race->exprlab, "generate", race->file, "-p", method, "--resolve", "-o", race->parser},
        {"bison", "-Wnone", bison_method(method), "-o", race->parser, race->file}};
    add_row(table, race, "analysing", false, analysing);
    add_row(table, race, "generating", true, generating);
}

static void race_method(const GrammarRace *race, const char *method) {
    LrCounts counts = agreed_counts(race, method);
    if (counts.states == 0) {
        printf("\n%s: no race, as 'exprlab grammar --require %s' decides nothing\n", method,
               method);
        return;
    }
    printf("\n%s: both find %zu states, %zu shift/reduce, %zu reduce/reduce\n", method,
           counts.states, counts.shift_reduce, counts.reduce_reduce);
    fflush(stdout);
    Table table = {0};
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, "exprlab, ms", ALIGN_RIGHT);
    table_column(&table, "peak MiB", ALIGN_RIGHT);
    table_column(&table, "Bison, ms", ALIGN_RIGHT);
    table_column(&table, "peak MiB", ALIGN_RIGHT);
    table_column(&table, "Speed-up", ALIGN_RIGHT);
    add_rows(&table, race, method);
    write_table(stdout, &table, FORMAT_TEXT);
    table_free(&table);
}

int main(int count, char **words) {
    long rounds = count > 5 ? strtol(words[4], NULL, 10) : 0;
    if (rounds < 1 || rounds > MOST_ROUNDS)
        fail("usage: bench-grammar EXPRLAB FILE.y SCRATCH_FOLDER ROUNDS lalr|lr1..., with 1 to %d "
             "rounds",
             MOST_ROUNDS);
    mkdir(words[3], 0777);
    GrammarRace race = {words[1],
                        words[2],
                        format_string("%s/parser.c", words[3]),
                        format_string("%s/report", words[3]),
                        format_string("%s/verdict", words[3]),
                        (size_t)rounds};
    printf("%s: wall time, median of %zu paired rounds\n", race.file, race.rounds);
    for (int i = 5; i < count; i++)
        race_method(&race, words[i]);
    free(race.parser);
    free(race.report);
    free(race.verdict);
    return 0;
}
