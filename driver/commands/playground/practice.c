/* Marks a table that a student has filled in. Stdin has a line for each cell, row by row; the reply
 * has each cell's answer and, where the student's differs, the reason. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/grammar/tables.h"
#include "driver/commands/playground/exercise.h"

enum { MOST_CELLS = 3000 };

static void check_size(size_t cells) {
    if (cells > MOST_CELLS)
        fail("this table has %zu cells, and an exercise may have %d", cells, MOST_CELLS);
}

static SetKind first_kind_of_set(Method method) {
    return table_kind(method) == TABLE_OF_RELATIONS ? SET_FIRSTVT : SET_FIRST;
}

static Table answers(Query *query, bool of_sets) {
    Analysis *analysis = &query->analysis;
    Method method = query->method;
    int rule =
        table_kind(method) == TABLE_OF_RELATIONS ? find_non_operator_rule(analysis->grammar) : 0;
    if (rule)
        fail("not an operator grammar: %s", non_operator_text(analysis->grammar, rule));
    if (table_kind(method) == NO_TABLE)
        fail("recursive descent has no table");
    TableSummary size = methods[method].family->summary(analysis, method);
    if (size.rows == 0 || !analysis_sets(analysis))
        fail_past_budget(query, "the table");
    check_size(of_sets ? 2 * (size_t)nonterminal_count(analysis->grammar)
                       : size.rows * size.columns);
    return of_sets ? set_answers(analysis, first_kind_of_set(method))
                   : method_grid(analysis, method);
}

static char *mark(Query *query, bool of_sets, const Table *table, size_t row, size_t column) {
    char *line = NULL;
    size_t capacity = 0;
    const char *typed = getline(&line, &capacity, stdin) > 0 ? line : "";
    if (typed == line)
        line[strcspn(line, "\n")] = '\0';
    Analysis *analysis = &query->analysis;
    char *reason = of_sets ? mark_set(analysis, first_kind_of_set(query->method) + (int)column - 1,
                                      analysis->grammar->terminal_count + (int)row, typed)
                           : mark_cell(analysis, query->method, (int)row, (int)column - 1,
                                       table_cell(table, row, column).text, typed);
    free(line);
    return reason;
}

static void answer(Query *query) {
    bool of_sets = option_given(query->arguments, "sets");
    Table table = answers(query, of_sets);
    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    json_table(&json, "answers", &table);
    json_open_array(&json, "reasons");
    for (size_t row = 0; row < table_rows(&table); row++)
        for (size_t column = 1; column < table.columns.count; column++)
            json_put_owned_string(&json, NULL, mark(query, of_sets, &table, row, column));
    json_close(&json);
    json_close(&json);
    table_free(&table);
}

static ExitStatus run(const Arguments *arguments) {
    return answer_query(arguments, answer);
}

static const Option options[] = {
    {"sets", 0, NULL, "the method's sets, in place of its table"}, QUERY_OPTIONS, {0}};

const Command practice_query = {"practice", .options = options, .run = run};
