/* `antlr-race EXPRLAB JAR CASES FOLDER ROUNDS`, from the top of the project: races `exprlab parse
 * --check` against the Java parser that ANTLR generates, each as a whole process. A line of CASES
 * has a grammar, its start rule and a file, with tabs between. exprlab reads the grammar on every
 * run; ANTLR's parser is generated and compiled beforehand, into FOLDER. First the trees must
 * agree. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "benchmarks/common/statistics.h"
#include "driver/io/diagnostic.h"
#include "driver/io/input.h"
#include "driver/views/table.h"
#include "lexer/base/interner.h"
#include "lexer/base/process.h"
#include "lexer/base/text.h"

enum { MOST_ROUNDS = 99, LONGEST_LIST = 1 << 20, LARGE_FILE = 1000000 };

typedef struct {
    const char *exprlab, *jar, *folder;
    size_t rounds;
    LIST(double) small, large; /* the speed-ups, by the size of the file */
    Table table;
} Race;

typedef struct {
    const char *grammar, *start, *file;
} Case;

/* Returns the seconds on the clock. Java's compiler threads are not held against it. */
static double run(const CommandLine *line, FILE *out) {
    Process process = {.out = out};
    double begun = seconds_now();
    if (process_start(&process, line) != 0 || waitpid(process.id, &process.status, 0) < 0 ||
        process.status != 0) {
        Text words = {0};
        for (size_t i = 0; i < line->words.count && line->words.items[i]; i++)
            text_join(&words, " ", line->words.items[i]);
        fail("this failed: %s", words.bytes);
    }
    return seconds_now() - begun;
}

static CommandLine command_of(const char *const *words) {
    CommandLine line = {0};
    for (; *words; words++)
        command_add(&line, "%s", *words);
    return line;
}

#define COMMAND(...) command_of((const char *[]){__VA_ARGS__, NULL})

/* Uses up the command. */
static char *output_of(CommandLine line) {
    FILE *out = tmpfile();
    if (!out)
        fail("cannot make a temporary file");
    run(&line, out);
    char *text = read_back(out);
    fclose(out);
    command_free(&line);
    return text;
}

/* The class path of the case's Java parser. Its folder is named by a hash of what it is made from.
 */
static char *generate(const Race *race, Case tried) {
    struct stat status = {0};
    stat(tried.grammar, &status);
    char *key = format_string("%s %s %lld", tried.grammar, tried.start, (long long)status.st_mtime);
    Interner hasher = {0};
    intern(&hasher, key, strlen(key));
    char *folder = format_string("%s/%08x", race->folder, (unsigned)hasher.keys.items->hash);
    free(output_of(COMMAND("sh", "benchmarks/peers/antlr/generate.sh", race->jar, tried.grammar,
                           tried.start, folder)));
    char *path = format_string("%s:%s", folder, race->jar);
    interner_free(&hasher);
    free(key);
    free(folder);
    return path;
}

static void check_trees(const Race *race, Case tried, const char *classes) {
    char *ours = output_of(COMMAND(race->exprlab, "parse", tried.grammar, "--start", tried.start,
                                   tried.file, "--format", "sexp"));
    char *theirs = output_of(COMMAND("java", "-cp", classes, "Main", tried.file, "tree"));
    if (strcmp(ours, theirs) != 0)
        fail("the trees of %s differ", tried.file);
    free(ours);
    free(theirs);
}

static void add_result(Race *race, Case tried, const double *ours, const double *theirs) {
    struct stat status = {0};
    stat(tried.file, &status);
    Spread ratio = speedup_of(theirs, ours, race->rounds).ratio;
    table_add(&race->table, base_name(tried.grammar));
    table_format(&race->table, "%lld", (long long)status.st_size);
    table_format(&race->table, "%.1f", 1000 * spread_of(ours, race->rounds).median);
    table_format(&race->table, "%.0f", 1000 * spread_of(theirs, race->rounds).median);
    table_format(&race->table, "%.1fx", ratio.median);
    table_format(&race->table, "%.1f to %.1f", ratio.low, ratio.high);
    if (status.st_size < LARGE_FILE)
        LIST_PUSH(race->small, ratio.median);
    else
        LIST_PUSH(race->large, ratio.median);
}

static void race_case(Race *race, Case tried) {
    char *classes = generate(race, tried);
    check_trees(race, tried, classes);
    CommandLine lines[] = {COMMAND(race->exprlab, "parse", tried.grammar, "--start", tried.start,
                                   tried.file, "--check"),
                           COMMAND("java", "-cp", classes, "Main", tried.file)};
    double seconds[2][MOST_ROUNDS];
    for (size_t round = 0; round < race->rounds; round++)
        for (size_t turn = round; turn < round + 2; turn++)
            seconds[turn % 2][round] = run(&lines[turn % 2], NULL);
    add_result(race, tried, seconds[0], seconds[1]);
    command_free(&lines[0]);
    command_free(&lines[1]);
    free(classes);
}

static void print_summary(const char *title, const double *ratios, size_t count) {
    if (count == 0)
        return;
    double least = ratios[0];
    for (size_t i = 1; i < count; i++)
        least = ratios[i] < least ? ratios[i] : least;
    printf("%zu file%s %s: the median speed-up is %.1fx, and the least %.1fx\n", count,
           plural(count), title, spread_of(ratios, count).median, least);
}

int main(int count, char **words) {
    if (count != 6 || !*words[2] || !*words[3])
        fail("usage: make bench-antlr ANTLR_JAR=FILE ANTLR_CASES=FILE");
    Race race = {words[1], words[2], words[4], .rounds = strtoul(words[5], NULL, 10)};
    if (race.rounds < 1 || race.rounds > MOST_ROUNDS)
        fail("there must be from 1 to %d rounds", MOST_ROUNDS);
    static const char *const headings[] = {"Grammar",   "Bytes",    "exprlab, ms",
                                           "ANTLR, ms", "Speed-up", "Quartiles"};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        table_column(&race.table, headings[i], i ? ALIGN_RIGHT : ALIGN_LEFT);
    FileText cases = read_text_file(words[3], NULL, LONGEST_LIST);
    for (char *rest, *line = strtok_r(cases.text, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        Case tried = {.grammar = strsep(&line, "\t")};
        tried.start = strsep(&line, "\t");
        tried.file = line;
        if (!tried.file)
            fail("a case needs a grammar, a start rule and a file: %s", tried.grammar);
        race_case(&race, tried);
    }
    printf("whole process, %zu rounds\n\n", race.rounds);
    write_table(stdout, &race.table, FORMAT_TEXT);
    puts("");
    print_summary("under 1 MB", race.small.items, race.small.count);
    print_summary("of 1 MB and up", race.large.items, race.large.count);
    table_free(&race.table);
    free(race.small.items);
    free(race.large.items);
    free(cases.text);
    return 0;
}
