/* `digits-race EXPRLAB ROUNDS`: races `exprlab --exact` against `bc -l` to 10,000 decimals. Each
 * round runs both, and checks that they agree. */
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "benchmarks/common/statistics.h"
#include "driver/io/terminal.h"
#include "driver/views/table.h"
#include "lexer/base/memory.h"

enum {
    DECIMALS = 10000,
    UNCOMPARED = 2, /* bc cuts off where we round, and multiplying by 4 spreads its error */
    MOST_ROUNDS = 15,
};

static const struct {
    const char *ours, *in_bc;
} constants[] = {{"pi", "4*a(1)"}, {"sqrt(2)", "sqrt(2)"}, {"exp(1)", "e(1)"}};

typedef struct {
    char text[DECIMALS + sizeof "3.\n"];
    double seconds;
} TimedOutput;

static double seconds_of_children(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/* Processor time, which includes starting the shell and the program. Frees `command`. */
static TimedOutput run(char *command) {
    TimedOutput result = {0};
    double begun = seconds_of_children();
    FILE *output = popen(command, "r");
    if (!output || !fgets(result.text, sizeof result.text, output) || pclose(output) != 0 ||
        strlen(result.text) != sizeof result.text - 1)
        fail("this did not print %d decimals: %s", DECIMALS, command);
    result.seconds = seconds_of_children() - begun;
    free(command);
    return result;
}

static void race(Table *table, const char *exprlab, size_t row, size_t rounds) {
    double ours[MOST_ROUNDS], theirs[MOST_ROUNDS];
    for (size_t round = 0; round < rounds; round++) {
        TimedOutput mine = run(format_string("'%s' --exact --decimals %d '%s'", exprlab, DECIMALS,
                                             constants[row].ours));
        TimedOutput bc = run(format_string("echo 'scale=%d; %s' | BC_LINE_LENGTH=0 bc -l", DECIMALS,
                                           constants[row].in_bc));
        if (strncmp(mine.text, bc.text, strlen("3.") + DECIMALS - UNCOMPARED) != 0)
            fail("exprlab and bc disagree on %s", constants[row].ours);
        ours[round] = mine.seconds;
        theirs[round] = bc.seconds;
    }
    table_add(table, constants[row].ours);
    table_format(table, "%.1f", 1000 * spread_of(ours, rounds).median);
    table_format(table, "%.0f", 1000 * spread_of(theirs, rounds).median);
    table_format(table, "%.0fx", speedup_of(theirs, ours, rounds).ratio.median);
}

int main(int count, char **words) {
    long rounds = count == 3 ? strtol(words[2], NULL, 10) : 0;
    if (rounds < 1 || rounds > MOST_ROUNDS)
        fail("usage: digits-race EXPRLAB ROUNDS, with 1 to %d rounds", MOST_ROUNDS);
    Table table = {0};
    table_column(&table, "Constant", ALIGN_LEFT);
    table_column(&table, "exprlab, ms", ALIGN_RIGHT);
    table_column(&table, "bc -l, ms", ALIGN_RIGHT);
    table_column(&table, "Speed-up", ALIGN_RIGHT);
    for (size_t row = 0; row < COUNT_OF(constants); row++)
        race(&table, words[1], row, (size_t)rounds);
    printf("%d decimals, whole process; rounds: %ld\n\n", DECIMALS, rounds);
    write_table(stdout, &table, FORMAT_TEXT);
    table_free(&table);
    return 0;
}
