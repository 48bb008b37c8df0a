/* The results of `bench -g`: the usual tables, with what was built and what was left out. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/bench/results.h"
#include "driver/io/diagnostic.h"
#include "driver/views/escape.h"

static char *describe_tools(const Toolchain *tools) {
    char *processor = describe_processor();
    char *text = format_string("%s, %s, %s", processor, tools->compiler, tools->bison);
    free(processor);
    return text;
}

static size_t rule_count(const GrammarRaces *results) {
    return (size_t)results->grammar->grammar->rule_count - 1;
}

static void write_building(FILE *out, const GrammarRaces *results, Format format) {
    char *description =
        format_string("in bytes, and seconds to build, for %zu rule%s and %zu LALR(1) states",
                      rule_count(results), plural(rule_count(results)), results->grammar->states);
    write_heading(out, "sizes", description, format);
    free(description);
    Table table = {0};
    add_size_columns(&table);
    table_column(&table, "Generate", ALIGN_RIGHT);
    table_column(&table, "Compile", ALIGN_RIGHT);
    for (size_t i = 0; i < results->builds.count; i++) {
        const Build *build = &results->builds.items[i];
        if (build->left_out)
            continue;
        add_size_cells(&table, &build->parser, build->size);
        table_format(&table, "%.2f", build->generate_seconds);
        table_format(&table, "%.2f", build->compile_seconds);
    }
    finish_table(out, &table, format);
}

/* A method's two styles, which stand side by side, mostly have one reason. */
static bool shares_reason(const Builds *builds, size_t i) {
    const Build *next = &builds->items[i + 1];
    return i + 1 < builds->count && next->left_out && next[-1].method == next->method &&
           strcmp(next[-1].left_out, next->left_out) == 0;
}

static void write_left_out(FILE *out, const Builds *builds, Format format) {
    Table table = {.ends_in_prose = true};
    table_column(&table, "Parser", ALIGN_LEFT);
    table_column(&table, "Why", ALIGN_LEFT);
    for (size_t i = 0; i < builds->count; i++) {
        if (!builds->items[i].left_out)
            continue;
        table_add(&table, builds->items[i].parser.name);
        table_add(&table, builds->items[i].left_out);
        i += shares_reason(builds, i);
    }
    if (table_rows(&table) == 0) {
        table_free(&table);
        return;
    }
    write_heading(out, "left out", "the methods that do not apply", format);
    finish_table(out, &table, format);
}

static void write_for_people(FILE *out, const GrammarRaces *results, Format format) {
    for (size_t i = 0; i < results->races.count; i++)
        write_race(out, &results->races.items[i], format);
    write_building(out, results, format);
    write_left_out(out, &results->builds, format);
    fputs(STYLES_KEY TIMES_KEY
          "A speed-up is over Bison, paired round by round; ~ marks one within the noise.\n"
          "Tokens come from an array, and each rule but a unit rule has one small action.\n"
          "Stack is the peak, in bytes.\n",
          out);
    if (results->grammar->conflicts > 0)
        fprintf(out, "The grammar has %zu conflict%s, settled by Yacc's defaults.\n",
                results->grammar->conflicts, plural(results->grammar->conflicts));
    char *machine = describe_tools(&results->tools);
    fputs("Measured on ", out);
    write_escaped(out, format == FORMAT_MARKDOWN ? ESCAPE_MARKDOWN : ESCAPE_TERMINAL, machine);
    fputs(".\nAll parsers gave the same results.\n", out);
    free(machine);
}

static void json_builds(Json *json, const Builds *builds) {
    json_open_object(json, "built");
    for (const Build *each = builds->items; each < builds->items + builds->count; each++) {
        if (each->left_out)
            continue;
        json_open_object(json, each->parser.name);
        json_put_real(json, "generate_seconds", each->generate_seconds, 3);
        json_put_real(json, "compile_seconds", each->compile_seconds, 3);
        json_close(json);
    }
    json_close(json);
    json_open_object(json, "left_out");
    for (const Build *each = builds->items; each < builds->items + builds->count; each++)
        if (each->left_out)
            json_put_string(json, each->parser.name, each->left_out);
    json_close(json);
}

static void write_json(FILE *out, const char *name, const GrammarRaces *results) {
    Json json = {.out = out, .spread = 4};
    json_open_object(&json, NULL);
    json_put_owned_string(&json, "machine", describe_tools(&results->tools));
    json_open_object(&json, "grammar");
    json_put_string(&json, "name", name);
    json_put_integer(&json, "rules", (long long)rule_count(results));
    json_put_integer(&json, "states", (long long)results->grammar->states);
    json_put_integer(&json, "conflicts", (long long)results->grammar->conflicts);
    json_close(&json);
    json_workloads(&json, &results->races);
    json_builds(&json, &results->builds);
    json_close(&json);
}

/* CSV has no place for them. */
static void note_left_out(const char *name, const GrammarRaces *results) {
    for (size_t i = 0; i < results->builds.count; i++) {
        const Build *build = &results->builds.items[i];
        if (!build->left_out)
            continue;
        char *note = format_string("%s is left out: %s", build->parser.name, build->left_out);
        print_diagnostic(stderr, (Place){.source = name}, SEVERITY_NOTE, note);
        free(note);
        i += shares_reason(&results->builds, i);
    }
}

void write_grammar_races(FILE *out, const char *name, const GrammarRaces *results, Format format) {
    if (format == FORMAT_JSON) {
        write_json(out, name, results);
    } else if (format == FORMAT_CSV) {
        note_left_out(name, results);
        write_races_csv(out, &results->races);
    } else {
        write_for_people(out, results, format);
    }
}
