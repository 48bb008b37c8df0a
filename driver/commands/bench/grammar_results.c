/* The results of `bench -g`: the usual tables, with what was built and what was left out. */
#include <stdlib.h>
#include <string.h>

#include "benchmarks/grammar/recommendation.h"
#include "driver/commands/bench/results.h"
#include "driver/io/diagnostic.h"
#include "driver/views/escape.h"

static char *describe_tools(const GrammarRaces *results) {
    const char *tools[] = {results->tools.compiler, results->tools.bison, results->builds.flex,
                           results->builds.re2c};
    Text text = {0};
    text_add_owned(&text, describe_processor());
    for (size_t i = 0; i < COUNT_OF(tools); i++)
        if (tools[i])
            text_join(&text, ", ", tools[i]);
    return text_take(&text);
}

/* Of the user's grammar file. Both are lists, for the caller to free. */
static char *describe_kept(const RaceGrammar *grammar) {
    Text text = {0};
    text_add(&text, "the rules and their precedence");
    text_add(&text, grammar->error != NO_SYMBOL ? ", error rules (in the LR parsers)" : "");
    text_add(&text, grammar->features.has_locations ? ", locations" : "");
    text_add(&text, grammar->features.has_destructor ? ", a destructor" : "");
    text_add(&text, grammar->features.is_pure ? ", purity" : "");
    text_add(&text, grammar->features.names_expected ? ", verbose errors" : "");
    text_add(&text, grammar->features.traces ? ", the trace (compiled in, but off)" : "");
    return text_take(&text);
}

static char *describe_dropped(const RaceGrammar *grammar) {
    size_t units = grammar->features.unit_actions;
    Text text = {0};
    text_add(&text, "any code, types and other settings of your own");
    if (units > 0)
        text_format(&text,
                    "; the actions of %zu unit rule%s, which your real parser could not bypass",
                    units, plural(units));
    return text_take(&text);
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
        add_size_cells(&table, &(Parser){build->file, build->parser.title, {0}}, build->size);
        table_format(&table, "%.2f", build->generate_seconds);
        table_format(&table, "%.2f", build->compile_seconds);
    }
    finish_table(out, &table, format);
}

/* A method's two styles, which stand side by side, mostly have one reason. */
static bool shares_reason(const Builds *builds, size_t i) {
    const Build *next = &builds->items[i + 1];
    return i + 1 < builds->count && next->left_out && next->is_ours &&
           next[-1].method == next->method && strcmp(next[-1].left_out, next->left_out) == 0;
}

static void write_left_out(FILE *out, const Builds *builds, Format format) {
    Table table = {.ends_in_prose = true};
    table_column(&table, "Parser", ALIGN_LEFT);
    table_column(&table, "Why", ALIGN_LEFT);
    for (size_t i = 0; i < builds->count; i++) {
        if (!builds->items[i].left_out)
            continue;
        table_add(&table, builds->items[i].file);
        table_add(&table, builds->items[i].left_out);
        i += shares_reason(builds, i);
    }
    if (builds->no_scanning) {
        table_add(&table, "scanning");
        table_add(&table, builds->no_scanning);
    }
    if (table_rows(&table) == 0) {
        table_free(&table);
        return;
    }
    write_heading(out, "left out", "what does not apply", format);
    finish_table(out, &table, format);
}

/* Frees the text. */
static void write_line(FILE *out, Format format, const char *label, char *text) {
    fputs(label, out);
    write_escaped(out, format == FORMAT_MARKDOWN ? ESCAPE_MARKDOWN : ESCAPE_TERMINAL, text);
    fputs(".\n", out);
    free(text);
}

static void write_key(FILE *out, const GrammarRaces *results, Format format) {
    const RaceGrammar *grammar = results->grammar;
    fputs(STYLES_KEY TIMES_KEY
          "A speed-up is over Bison, paired round by round; ~ marks one within the noise.\n"
          "Parse is parsing alone, with tokens from an array. Stack is the peak, in bytes.\n",
          out);
    if (results->builds.bison_with_flex)
        fputs("Total is scanning with parsing: our scanner in the parser's style, and flex's for "
              "Bison.\n",
              out);
    write_line(out, format, "Kept: ", describe_kept(grammar));
    write_line(out, format, "Dropped: ", describe_dropped(grammar));
    fputs("Each rule but a unit rule has one small action instead.\n", out);
    if (grammar->conflicts > 0)
        fprintf(out, "The grammar has %zu conflict%s, settled by Yacc's defaults.\n",
                grammar->conflicts, plural(grammar->conflicts));
    write_line(out, format, "Measured on ", describe_tools(results));
    fputs("All parsers gave the same results.\n\n", out);
}

static void write_for_people(FILE *out, const GrammarRaces *results, Format format) {
    for (size_t i = 0; i < results->races.count; i++)
        write_race(out, &results->races.items[i], format);
    write_building(out, results, format);
    write_left_out(out, &results->builds, format);
    write_key(out, results, format);
    Recommendation recommendation = recommend(results);
    write_heading(out, "recommendation",
                  results->races.count > 1 ? "from the longest race" : "from these figures",
                  format);
    fputc('\n', out);
    /* A line may quote the grammar. */
    for (char *line = recommendation.text, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        write_escaped(out, format == FORMAT_MARKDOWN ? ESCAPE_MARKDOWN : ESCAPE_TERMINAL, line);
        fputc('\n', out);
    }
    free(recommendation.text);
}

static void json_builds(Json *json, const Builds *builds) {
    json_open_object(json, "built");
    for (const Build *each = builds->items; each < builds->items + builds->count; each++) {
        if (each->left_out)
            continue;
        json_open_object(json, each->file);
        json_put_real(json, "generate_seconds", each->generate_seconds, 3);
        json_put_real(json, "compile_seconds", each->compile_seconds, 3);
        json_close(json);
    }
    json_close(json);
    json_open_object(json, "left_out");
    for (const Build *each = builds->items; each < builds->items + builds->count; each++)
        if (each->left_out)
            json_put_string(json, each->file, each->left_out);
    if (builds->no_scanning)
        json_put_string(json, "scanning", builds->no_scanning);
    json_close(json);
}

static void write_json(FILE *out, const char *name, const GrammarRaces *results) {
    Json json = {.out = out, .spread = 4};
    json_open_object(&json, NULL);
    json_put_owned_string(&json, "machine", describe_tools(results));
    json_open_object(&json, "grammar");
    json_put_string(&json, "name", name);
    json_put_integer(&json, "rules", (long long)rule_count(results));
    json_put_integer(&json, "states", (long long)results->grammar->states);
    json_put_integer(&json, "conflicts", (long long)results->grammar->conflicts);
    json_close(&json);
    json_workloads(&json, &results->races);
    json_builds(&json, &results->builds);
    json_put_owned_string(&json, "kept", describe_kept(results->grammar));
    json_put_owned_string(&json, "dropped", describe_dropped(results->grammar));
    Recommendation recommendation = recommend(results);
    json_open_object(&json, "recommendation");
    if (recommendation.parser)
        json_put_string(&json, "parser", recommendation.parser);
    json_put_owned_string(&json, "text", recommendation.text);
    json_close(&json);
    json_close(&json);
}

/* CSV has no place for them. */
static void note_left_out(const char *name, const GrammarRaces *results) {
    if (results->builds.no_scanning)
        print_note(name, format_string("scanning is left out: %s", results->builds.no_scanning));
    for (size_t i = 0; i < results->builds.count; i++) {
        const Build *build = &results->builds.items[i];
        if (!build->left_out)
            continue;
        char *note = format_string("%s is left out: %s", build->file, build->left_out);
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
