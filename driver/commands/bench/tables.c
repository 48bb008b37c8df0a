/* Results for people to read. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/results.h"
#include "driver/views/escape.h"
#include "driver/views/table.h"
#include "lexer/base/text.h"

enum { BAR_CELLS = 14 };

char *describe_processor(void) {
    char processor[128] = "unknown processor", line[256];
    FILE *info = fopen("/proc/cpuinfo", "r");
    while (info && fgets(line, sizeof line, info) &&
           sscanf(line, "model name : %127[^\n]", processor) != 1)
        continue;
    if (info)
        fclose(info);
    return format_string("%s", processor);
}

char *describe_machine(void) {
#ifdef __clang__
    const char *compiler = "clang " __clang_version__;
#else
    const char *compiler = "gcc " __VERSION__;
#endif
#ifdef __OPTIMIZE__
    const char *warning = "";
#else
    const char *warning = ", NOT OPTIMISED";
#endif
    char *processor = describe_processor();
    char *machine = format_string("%s, %s%s", processor, compiler, warning);
    free(processor);
    return machine;
}

static double percent_spread(Spread spread) {
    return 50 * (spread.high - spread.low) / spread.median;
}

static char *bar(double fraction) {
    static const char *const eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    Text text = {0};
    long length = lround(fraction * BAR_CELLS * 8);
    for (long i = 0; i < length / 8; i++)
        text_add(&text, "█");
    text_add(&text, eighths[length % 8]);
    return text_take(&text);
}

static void add_timing(Table *table, const Race *race, Timing timing, bool is_baseline) {
    if (!was_timed(timing)) {
        for (int cell = 0; cell < (race->bytes > 0 ? 3 : 2); cell++)
            table_add(table, "");
        return;
    }
    table_format(table, "%.2f ±%.0f%%", timing.ns_per_token.median,
                 percent_spread(timing.ns_per_token));
    if (race->bytes > 0)
        table_format(table, "%.0f", timing.megabytes_per_second);
    if (is_baseline)
        table_add(table, "baseline")->style = STYLE_DIM;
    else
        table_format(table, "%s%.2fx%s", timing.speedup.within_noise ? "~" : "",
                     timing.speedup.ratio.median, timing.speedup.has_too_few_rounds ? "?" : "")
            ->style = STYLE_BOLD;
}

static void add_timing_columns(Table *table, const Race *race, const char *heading) {
    table_column(table, heading, ALIGN_RIGHT);
    if (race->bytes > 0)
        table_column(table, "MB/s", ALIGN_RIGHT);
    table_column(table, "Speed-up", ALIGN_RIGHT);
}

void finish_table(FILE *out, Table *table, Format format) {
    fputc('\n', out);
    write_table(out, table, format);
    fputc('\n', out);
    table_free(table);
}

void write_heading(FILE *out, const char *name, const char *description, Format format) {
    fputs(format == FORMAT_MARKDOWN ? "### " : style(out, STYLE_BOLD), out);
    write_escaped(out, format == FORMAT_MARKDOWN ? ESCAPE_MARKDOWN : ESCAPE_TERMINAL, name);
    fprintf(out, "%s: %s\n", format == FORMAT_MARKDOWN ? "" : style(out, STYLE_PLAIN), description);
}

static void write_time(FILE *out, const char *before, Timing timing) {
    fprintf(out, "%s %.2f ns ±%.0f%%", before, timing.ns_per_token.median,
            percent_spread(timing.ns_per_token));
}

static void write_shared_stages(FILE *out, const Race *race) {
    write_time(out, "\nLex: flex", race->lex_flex);
    write_time(out, ", auto", race->lex_auto);
    write_time(out, ". Evaluate:", race->evaluate);
    fputc('.', out);
}

static void write_lexer(FILE *out, const Race *race) {
    if (strcmp(race->lexer, "flex") == 0)
        fputs("The totals were fed by flex alone.\n", out);
    else
        fprintf(out,
                "The totals were fed by auto: the %s scanner, and flex for the lines it "
                "declines.\n",
                race->lexer);
}

void write_race(FILE *out, const Race *race, Format format) {
    write_heading(out, race->name, race->description, format);
    fprintf(out, "%zu tokens, %zu %s%s, %zu round%s.", race->tokens, race->statements,
            race->lexer            ? "statement"
            : race->total_baseline ? "file"
                                   : "sentence",
            plural(race->statements), race->rounds, plural(race->rounds));
    if (race->rounds < FEWEST_ROUNDS)
        fprintf(out, "\nToo few rounds to be sure of a speed-up (?): give --rounds %d or more.",
                FEWEST_ROUNDS);
    if (race->lexer)
        write_shared_stages(out, race);
    fputc('\n', out);

    Table table = {0};
    table_column(&table, "Parser", ALIGN_LEFT);
    add_timing_columns(&table, race, "Parse ns");
    table_column(&table, "", ALIGN_LEFT);
    if (race->total_baseline)
        add_timing_columns(&table, race, "Total ns");
    table_column(&table, "Stack", ALIGN_RIGHT);
    double best = 0;
    for (size_t i = 0; i < race->entrant_count; i++)
        best = fmax(best, race->entrants[i].parse.speedup.ratio.median);
    for (size_t i = 0; i < race->entrant_count; i++) {
        const Entrant *entrant = &race->entrants[i];
        table_add(&table, entrant->parser->name);
        add_timing(&table, race, entrant->parse, entrant->parser == race->parse_baseline);
        table_add_owned(&table, bar(entrant->parse.speedup.ratio.median / best))->style =
            STYLE_NOTE;
        if (race->total_baseline)
            add_timing(&table, race, entrant->total, entrant->parser == race->total_baseline);
        table_format(&table, "%zu", entrant->peak_stack);
    }
    finish_table(out, &table, format);
}

void add_size_columns(Table *table) {
    table_column(table, "Parser", ALIGN_LEFT);
    table_column(table, "Method", ALIGN_LEFT);
    table_column(table, "Code", ALIGN_RIGHT);
    table_column(table, "Tables", ALIGN_RIGHT);
}

void add_size_cells(Table *table, const Parser *parser, ParserSize size) {
    table_add(table, parser->name);
    table_add(table, parser->title);
    table_format(table, size.code ? "%zu" : "unknown", size.code);
    table_format(table, size.code ? "%zu" : "unknown", size.tables);
}

static void write_sizes(FILE *out, const Race *race, Format format) {
    Table table = {0};
    write_heading(out, "sizes", "in bytes, for calc", format);
    add_size_columns(&table);
    for (size_t i = 0; i < race->entrant_count; i++)
        add_size_cells(&table, race->entrants[i].parser, race->entrants[i].size);
    finish_table(out, &table, format);
}

static void write_machine(FILE *out) {
    char *machine = describe_machine();
    fprintf(out, "Measured on %s. All parsers gave the same results.\n", machine);
    free(machine);
}

void write_races(FILE *out, const Races *races, Format format) {
    for (size_t i = 0; i < races->count; i++)
        write_race(out, &races->items[i], format);
    write_sizes(out, &races->items[0], format);
    fputs(STYLES_KEY TIMES_KEY
          "A speed-up is over the faster Bison, paired round by round; ~ marks one within the "
          "noise.\nThe total is lexing, parsing, evaluating and printing. Stack is the peak, in "
          "bytes.\n",
          out);
    write_lexer(out, races->items);
    write_machine(out);
}

static void write_series(FILE *out, const Race *first, const Race *end, bool total, Format format) {
    Table table = {0};
    write_heading(out, first->name, total ? "total, ns per token" : "parsing alone, ns per token",
                  format);
    table_column(&table, first->description, ALIGN_RIGHT);
    for (size_t i = 0; i < first->entrant_count; i++)
        table_column(&table, first->entrants[i].parser->name, ALIGN_RIGHT);
    for (const Race *race = first; race < end; race++) {
        table_format(&table, "%zu", race->size);
        for (const Entrant *entrant = race->entrants;
             entrant < race->entrants + race->entrant_count; entrant++)
            table_format(&table, "%.2f",
                         (total ? entrant->total : entrant->parse).ns_per_token.median);
    }
    finish_table(out, &table, format);
}

const Race *series_end(const Races *races, const Race *first) {
    const Race *end = first;
    while (end < races->items + races->count && strcmp(end->name, first->name) == 0)
        end++;
    return end;
}

void write_scaling(FILE *out, const Races *races, Format format) {
    for (const Race *first = races->items; first < races->items + races->count;) {
        const Race *end = series_end(races, first);
        write_series(out, first, end, false, format);
        write_series(out, first, end, true, format);
        first = end;
    }
    write_lexer(out, races->items);
    write_machine(out);
}
