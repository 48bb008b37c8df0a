/* The writers of compare.h. */
#include <stdlib.h>

#include "driver/commands/compare/compare.h"
#include "driver/commands/stepping/narrate.h"
#include "driver/commands/stepping/problems.h"

enum { LONGEST_WORD = 16 };

static bool has_run(const MethodResult *result) {
    return result->plan && !result->plan->fit.refusal;
}

static bool rejects(const MethodResult *result) {
    return !result->reason && !result->accepts;
}

static void add_verdict(Table *table, const MethodResult *result) {
    if (result->gave_up)
        table_add(table, "gave up")->style = STYLE_NOTE;
    else if (result->reason)
        table_add(table, "n/a")->style = STYLE_DIM;
    else
        table_add(table, result->accepts ? "accepts" : "rejects")->style =
            result->accepts ? STYLE_GOOD : STYLE_BAD;
}

static void add_counts(Table *table, const MethodResult *result) {
    size_t counts[] = {result->counts.steps, result->counts.shifts, result->counts.reductions,
                       result->counts.peak_depth};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        table_format(table, has_run(result) ? "%zu" : "%.0zu", counts[i]);
    TableSummary size = has_run(result) ? result->plan->table : (TableSummary){0};
    if (size.rows > 0)
        table_format(table, "%zu×%zu", size.rows, size.columns);
    else
        table_add(table, has_run(result) ? "none" : "");
}

static char *failure_text(const Input *input, const MethodResult *result) {
    if (!rejects(result))
        return format_string("%s", "");
    if (result->rejection.position == input->sentence.count)
        return format_string("the end");
    char *word = clipped_text(input->sentence.items[result->rejection.position].text, LONGEST_WORD);
    char *text = format_string("token %zu, '%s'", result->rejection.position + 1, word);
    free(word);
    return text;
}

/* Columns that would be empty are left out, except from CSV, which programs read. */
static Table comparison_table(const Input *input, const Comparison *comparison, bool is_whole) {
    static const char *const counts[] = {"steps", "shifts", "reductions", "depth", "table"};
    const MethodResult *results = comparison->results.items,
                       *end = results + comparison->results.count;
    bool has_values = is_whole, has_errors = is_whole;
    for (const MethodResult *result = results; result < end; result++) {
        has_values |= result->value != NULL;
        has_errors |= rejects(result);
    }
    Table table = {0};
    table_column(&table, "method", ALIGN_LEFT);
    table_column(&table, "verdict", ALIGN_LEFT);
    if (has_values)
        table_column(&table, "value", ALIGN_RIGHT);
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        table_column(&table, counts[i], ALIGN_RIGHT);
    if (has_errors)
        table_column(&table, "error at", ALIGN_LEFT);
    if (comparison->resolves)
        table_column(&table, "by default", ALIGN_RIGHT);
    for (const MethodResult *result = results; result < end; result++) {
        table_add(&table, result->title);
        add_verdict(&table, result);
        if (has_values)
            table_add(&table, result->value ? result->value : "");
        add_counts(&table, result);
        if (has_errors)
            table_add_owned(&table, failure_text(input, result));
        if (comparison->resolves)
            table_format(&table, has_run(result) ? "%zu" : "%.0zu", result->default_count);
    }
    return table;
}

void write_comparison(Document *document, const Input *input, const Comparison *comparison) {
    Table table = comparison_table(input, comparison, document->format == FORMAT_CSV);
    document_table(document, &table);
    for (size_t i = 0; i < comparison->results.count; i++) {
        const MethodResult *result = &comparison->results.items[i];
        if (result->gave_up)
            document_paragraph(document, "%s gave up: %s.", result->title, result->reason);
        if (rejects(result) && comparison->antlr_accepts)
            document_paragraph(document, "ANTLR accepts this input, but %s cannot.", result->title);
        else if (rejects(result) && comparison->error.kind == ERROR_NONE)
            document_paragraph(document, "The rules allow this input, but a default led %s astray.",
                               result->title);
        if (result->plain_accepts)
            document_paragraph(document, "%s", plain_algorithm_note);
    }
}

void write_method_notes(Document *document, Planner *planner) {
    if (document->format == FORMAT_CSV)
        return;
    Table table = {.ends_in_prose = true};
    table_column(&table, "", ALIGN_LEFT);
    table_column(&table, "", ALIGN_LEFT);
    bool could_resolve = false;
    for (Method method = 0; method < METHOD_COUNT; method++) {
        const Plan *plan = plan_for(planner, method);
        could_resolve |= plan->is_refused_for_conflicts;
        char *note = plan->fit.refusal ? format_string("Does not apply: %s.", plan->fit.refusal)
                                       : plan_notes(plan);
        if (*note) {
            table_add(&table, methods[method].title)->style = STYLE_DIM;
            table_add(&table, note);
        }
        free(note);
    }
    document_paragraph(document, "The counts are those of the textbook's steps, not of the faster "
                                 "parsers that bench times.");
    document_paragraph(
        document, "For the top-down methods, shifts are matches and reductions are expansions.");
    if (table_rows(&table) > 0)
        document_table(document, &table);
    if (could_resolve)
        document_paragraph(document, "%s.", resolve_hint);
    table_free(&table);
}

static void json_counts(Json *json, const MethodResult *result) {
    const Plan *plan = result->plan;
    json_put_string(json, "rewritten", plan->fit.rewrite);
    json_put_integer(json, "steps", (long long)result->counts.steps);
    json_put_integer(json, "shifts", (long long)result->counts.shifts);
    json_put_integer(json, "reductions", (long long)result->counts.reductions);
    json_put_integer(json, "peak_depth", (long long)result->counts.peak_depth);
    if (plan->method == METHOD_DESCENT)
        json_put_integer(json, "backtracks", (long long)result->counts.backtracks);
    if (table_kind(plan->method) == TABLE_OF_RELATIONS)
        json_put_boolean(json, "plain_accepts", result->plain_accepts || result->accepts);
    json_put_integer(json, "table_rows", (long long)plan->table.rows);
    json_put_integer(json, "table_columns", (long long)plan->table.columns);
}

static void json_result(Json *json, const MethodResult *result, bool resolves) {
    json_open_object(json, result->key);
    json_put_boolean(json, "applies", !result->reason);
    if (result->reason)
        json_put_string(json, "reason", result->reason);
    else
        json_put_boolean(json, "accepted", result->accepts);
    if (result->gave_up)
        json_put_boolean(json, "gave_up", true);
    if (result->value)
        json_put_string(json, "value", result->value);
    if (rejects(result)) {
        json_put_integer(json, "error_token", (long long)result->rejection.position + 1);
        json_put_integer(json, "error_column", (long long)result->failed_column);
    }
    if (has_run(result))
        json_counts(json, result);
    if (has_run(result) && resolves)
        json_put_integer(json, "steps_by_default", (long long)result->default_count);
    json_close(json);
}

void write_comparison_json(FILE *out, const Input *input, const Comparison *comparison) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_put_integer(&json, "line", (long long)input->line.line);
    json_open_object(&json, "parsers");
    for (size_t i = 0; i < comparison->results.count; i++)
        json_result(&json, &comparison->results.items[i], comparison->resolves);
    json_close(&json);
    if (comparison->error.kind != ERROR_NONE)
        json_problem(&json, "error", &comparison->error);
    json_close(&json);
}
