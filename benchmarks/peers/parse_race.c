/* `race EXPRLAB FOLDER [FILE]...`: races `exprlab parse json --check` against the two flex and
 * Bison programs in FOLDER, as whole processes. With no FILE it writes 50 MB of JSON in three
 * shapes. */
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "benchmarks/common/statistics.h"
#include "driver/views/table.h"
#include "lexer/base/process.h"
#include "lexer/base/random.h"

enum { BYTES = 50 * 1000 * 1000, ROUNDS = 7, DEEPEST = 4, LONGEST_WAIT = 600 };
enum { EXPRLAB, STOCK, FULL_TABLES, CONTESTANTS };

typedef struct {
    const char *title;
    bool is_indented;
    int strings, objects; /* per cent of the scalars, and of the containers */
} JsonShape;

typedef struct {
    FILE *out;
    JsonShape shape;
    Random random;
} JsonWriter;

static void write_string(JsonWriter *writer, int longest) {
    fputc('"', writer->out);
    for (int left = random_between(&writer->random, 2, longest); left > 0; left--)
        if (random_chance(&writer->random, 1))
            fputs(random_chance(&writer->random, 50) ? "\\n" : "é", writer->out);
        else
            fputc("abcdefghijklmnopqrstuvwxyz _"[random_between(&writer->random, 0, 27)],
                  writer -> out);
    fputc('"', writer->out);
}

static void write_scalar(JsonWriter *writer) {
    static const char *const words[] = {"true", "false", "null"};
    Random *random = &writer->random;
    if (random_chance(random, writer->shape.strings))
        write_string(writer, 30);
    else if (random_chance(random, 15))
        fputs(words[random_between(random, 0, 2)], writer->out);
    else
        fprintf(writer->out, "%.*f", 2 * random_between(random, 0, 1),
                (double)random_between(random, 0, 1000000) / 100 - 500);
}

static void break_line(const JsonWriter *writer, int depth) {
    if (writer->shape.is_indented)
        fprintf(writer->out, "\n%*s", 2 * depth, "");
}

static void write_container(JsonWriter *writer, int depth) {
    bool is_object = random_chance(&writer->random, writer->shape.objects);
    fputc(is_object ? '{' : '[', writer->out);
    for (int left = random_between(&writer->random, 1, 8); left > 0; left--) {
        break_line(writer, depth + 1);
        if (is_object) {
            write_string(writer, 12);
            fputs(writer->shape.is_indented ? ": " : ":", writer->out);
        }
        if (depth < DEEPEST && random_chance(&writer->random, 20))
            write_container(writer, depth + 1);
        else
            write_scalar(writer);
        fputs(left > 1 ? "," : "", writer->out);
    }
    break_line(writer, depth);
    fputc(is_object ? '}' : ']', writer->out);
}

static void write_json(const char *path, JsonShape shape) {
    JsonWriter writer = {fopen(path, "w"), shape, {1}};
    if (!writer.out)
        fail("cannot write %s", path);
    for (char before = '['; ftell(writer.out) < BYTES; before = ',') {
        fputc(before, writer.out);
        write_container(&writer, 1);
    }
    fputs("]\n", writer.out);
    fclose(writer.out);
}

/* In seconds of processor time. */
static double run(const CommandLine *line, const char *path) {
    Process process = {.in = fopen(path, "r"), .err = stderr};
    if (!process.in || process_start(&process, line) != 0 ||
        !process_wait(&process, LONGEST_WAIT) || process.status != 0)
        fail("%s did not accept %s", line->words.items[0], path);
    fclose(process.in);
    return process.seconds;
}

static void race(Table *table, const CommandLine *lines, const char *title, const char *path) {
    double seconds[CONTESTANTS][ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++)
        for (size_t turn = round; turn < round + CONTESTANTS; turn++)
            seconds[turn % CONTESTANTS][round] = run(&lines[turn % CONTESTANTS], path);
    table_add(table, title);
    table_format(table, "%.0f", 1000 * spread_of(seconds[EXPRLAB], ROUNDS).median);
    for (size_t peer = STOCK; peer < CONTESTANTS; peer++) {
        Spread ratio = speedup_of(seconds[peer], seconds[EXPRLAB], ROUNDS).ratio;
        table_format(table, "%.2fx (%.2f to %.2f)", ratio.median, ratio.low, ratio.high);
    }
}

int main(int count, char **words) {
    static const JsonShape shapes[] = {{"records, indented", true, 55, 75},
                                       {"records, compact", false, 55, 75},
                                       {"arrays of numbers", false, 0, 0}};
    if (count < 3)
        fail("usage: race EXPRLAB FOLDER [FILE]...");
    CommandLine lines[CONTESTANTS] = {0};
    const char *ours[] = {words[1], "parse", "json", "--check"};
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        command_add(&lines[EXPRLAB], "%s", ours[i]);
    command_add(&lines[STOCK], "%s/json", words[2]);
    command_add(&lines[FULL_TABLES], "%s/json-full", words[2]);

    Table table = {0};
    table_column(&table, "JSON", ALIGN_LEFT);
    table_column(&table, "exprlab, ms", ALIGN_RIGHT);
    table_column(&table, "Over flex and Bison", ALIGN_RIGHT);
    table_column(&table, "Over flex -Cf and Bison", ALIGN_RIGHT);
    char *path = format_string("%s/input.json", words[2]);
    for (size_t i = 0; count == 3 && i < COUNT_OF(shapes); i++) {
        write_json(path, shapes[i]);
        race(&table, lines, shapes[i].title, path);
        unlink(path);
    }
    for (int i = 3; i < count; i++)
        race(&table, lines, words[i], words[i]);
    write_table(stdout, &table, FORMAT_TEXT);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    printf("\nmedians and quartiles of %d paired rounds; no process took over %.1f MiB\n", ROUNDS,
           (double)usage.ru_maxrss / 1024);
    table_free(&table);
    free(path);
    for (size_t i = 0; i < CONTESTANTS; i++)
        command_free(&lines[i]);
    return 0;
}
