/* `process-race EXPRLAB STOCK`, in a scratch folder: races whole processes on one file of
 * statements, then measures the memory that exprlab needs for a gigabyte of them. */
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/commands/bench/host.h"
#include "driver/io/input.h"
#include "driver/views/table.h"

enum { LINES = 200000, ROUNDS = 7, NOT_INSTALLED = 127, GIGABYTE = 1 << 30, LONGEST_RESULT = 1024 };

enum { FLEX_ALONE = 1, STOCK }; /* their places among the contestants */

typedef struct {
    const char *title;
    char *words[4];
    /* bc keeps 20 decimals, not 17 digits, so on a rare line the two differ, or bc divides by zero.
     */
    double share_that_may_differ;
    bool installed;
    double seconds[ROUNDS];
} Contestant;

static FILE *open_or_fail(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (!file)
        fail("cannot open %s", path);
    return file;
}

/* `mixed` without calls, which bc names differently and computes far more slowly, and without the
 * lines that divide by zero, at which awk stops. awk takes the same lines as a program. */
static void write_inputs(void) {
    FILE *lines = open_or_fail("input.txt", "w"), *program = open_or_fail("input.awk", "w");
    Engine engine = race_host.open_engine();
    Recipe recipe = mixed_recipe;
    recipe.call = 0;
    recipe.portable = true;
    fputs(WORKLOAD_VARIABLES "\n", lines);
    fputs("BEGIN {\nOFMT = \"%.17g\"\n" WORKLOAD_VARIABLES "\n", program);
    set_workload_variables(&engine);

    ExpressionWriter writer = {.random = {DEFAULT_SEED}};
    for (size_t count = 0; count < LINES; writer.text.length = 0) {
        writer.spaced = random_chance(&writer.random, 50);
        write_expression(&writer, &recipe, random_between(&writer.random, 2, 20));
        /* In bc and awk, -- is a decrement. */
        if (strstr(writer.text.bytes, "--") ||
            engine.run_line(engine.calculator, (Span){writer.text.bytes, writer.text.length}).error)
            continue;
        fprintf(lines, "%s\n", writer.text.bytes);
        fprintf(program, "print(%s)\n", writer.text.bytes);
        count++;
    }
    fputs("}\n", program);
    fclose(lines);
    fclose(program);
    free(writer.text.bytes);
    engine.close(engine.calculator);
}

static pid_t start(char *const words[], int input, const char *output) {
    pid_t child = fork();
    if (child == 0) {
        dup2(input, STDIN_FILENO);
        dup2(open(output, O_WRONLY | O_CREAT, 0666), STDOUT_FILENO);
        dup2(STDOUT_FILENO, STDERR_FILENO);
        setenv("BC_LINE_LENGTH", "0", 1);
        setenv("LC_ALL", "C", 1);
        execvp(words[0], words);
        _exit(NOT_INSTALLED);
    }
    close(input);
    return child;
}

static bool finish(pid_t child, const char *name) {
    int status;
    if (waitpid(child, &status, 0) < 0 || !WIFEXITED(status) ||
        (WEXITSTATUS(status) != 0 && WEXITSTATUS(status) != NOT_INSTALLED))
        fail("%s failed", name);
    return WEXITSTATUS(status) == 0;
}

static double run(Contestant *contestant, const char *output) {
    unlink(output);
    double begun = seconds_now();
    pid_t child = start(contestant->words, open("input.txt", O_RDONLY), output);
    contestant->installed = finish(child, contestant->title);
    return seconds_now() - begun;
}

/* Passes over exprlab's warnings, of the odd whole number that a double rounds. */
static bool read_result(FILE *output, char line[LONGEST_RESULT]) {
    while (fgets(line, LONGEST_RESULT, output))
        if (line[0] != '<' && !strchr(line, '|'))
            return true;
    return false;
}

static void check_results(const Contestant *contestant) {
    FILE *ours = open_or_fail("expected.txt", "r"), *theirs = open_or_fail("output.txt", "r");
    char expected[LONGEST_RESULT], given[LONGEST_RESULT];
    size_t agreed = 0;
    while (read_result(ours, expected) && read_result(theirs, given)) {
        double value = strtod(expected, NULL);
        agreed += fabs(strtod(given, NULL) - value) <= 1e-9 * fmax(1, fabs(value));
    }
    if ((double)agreed < LINES * (1 - contestant->share_that_may_differ))
        fail("%s agrees with exprlab on only %zu of %d lines", contestant->title, agreed, LINES);
    fclose(ours);
    fclose(theirs);
}

static void print_results(const Contestant *contestants, size_t count) {
    Table table = {0};
    table_column(&table, "Program", ALIGN_LEFT);
    table_column(&table, "ms", ALIGN_RIGHT);
    table_column(&table, "exprlab's speed-up", ALIGN_RIGHT);
    table_column(&table, "Quartiles", ALIGN_RIGHT);
    for (const Contestant *each = contestants; each < contestants + count; each++) {
        Spread ratio = speedup_of(each->seconds, contestants->seconds, ROUNDS).ratio;
        bool is_peer = each->installed && each != contestants;
        table_add(&table, each->title);
        table_format(&table, each->installed ? "%.0f" : "skipped, not installed",
                     1000 * spread_of(each->seconds, ROUNDS).median);
        table_format(&table, is_peer ? "%.2fx" : "", ratio.median);
        table_format(&table, is_peer ? "%.2f to %.2f" : "", ratio.low, ratio.high);
    }
    printf("whole process: %d lines of + - * / ^, signs and names; %d rounds\n\n", LINES, ROUNDS);
    write_table(stdout, &table, FORMAT_TEXT);
    table_free(&table);
    Spread ratio =
        speedup_of(contestants[STOCK].seconds, contestants[FLEX_ALONE].seconds, ROUNDS).ratio;
    printf("\nunder --lexer flex, over the stock calculator: %.2fx (%.2f to %.2f)\n", ratio.median,
           ratio.low, ratio.high);
}

static void race(Contestant *contestants, size_t count) {
    run(contestants, "expected.txt");
    for (size_t i = 0; i < count; i++) {
        run(&contestants[i], "output.txt");
        if (contestants[i].installed)
            check_results(&contestants[i]);
    }
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t turn = 0; turn < count; turn++) {
            Contestant *contestant = &contestants[(turn + round) % count];
            contestant->seconds[round] = run(contestant, "output.txt");
        }
    }
    print_results(contestants, count);
}

static long peak_resident_kib(pid_t process) {
    char *path = format_string("/proc/%d/status", (int)process), line[256];
    FILE *status = open_or_fail(path, "r");
    long peak = 0;
    while (fgets(line, sizeof line, status))
        if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0)
            peak = strtol(line + strlen("VmHWM:"), NULL, 10);
    fclose(status);
    free(path);
    return peak;
}

/* The gigabyte is the same file over and over, through a pipe. */
static void measure_memory(const Contestant *exprlab) {
    int ends[2];
    if (pipe(ends) != 0 || fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0)
        fail("cannot make a pipe");
    pid_t child = start(exprlab->words, ends[0], "/dev/null");
    FileText input = read_text_file("input.txt", NULL, GIGABYTE);
    FILE *feed = fdopen(ends[1], "w");
    for (size_t sent = 0; sent < GIGABYTE; sent += input.length)
        fwrite(input.text, 1, input.length, feed);
    fflush(feed);
    printf("\npeak memory on 1 GiB of these lines: %.1f MiB\n",
           (double)peak_resident_kib(child) / 1024);
    fclose(feed);
    finish(child, exprlab->title);
    free(input.text);
}

int main(int count, char **words) {
    if (count != 3)
        fail("usage: process-race EXPRLAB STOCK");
    Contestant contestants[] = {
        {.title = "exprlab", .words = {words[1]}},
        [FLEX_ALONE] = {.title = "exprlab --lexer flex", .words = {words[1], "--lexer", "flex"}},
        [STOCK] = {.title = "stock flex and Bison", .words = {words[2]}},
        {.title = "bc -l", .words = {"bc", "-l"}, .share_that_may_differ = 0.002},
        {.title = "gawk", .words = {"gawk", "-f", "input.awk"}},
    };
    write_inputs();
    race(contestants, COUNT_OF(contestants));
    measure_memory(contestants);
    return 0;
}
