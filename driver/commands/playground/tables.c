/* Tables and conflicts as HTML. A large table is given a page at a time, and only that page of an
 * LR table is ever laid out: PostgreSQL's has eight million cells. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/grammar/conflicts.h"
#include "driver/commands/grammar/sizes.h"
#include "driver/commands/grammar/tables.h"
#include "driver/commands/playground/queries.h"

enum { PAGE_ROWS = 100, PAGE_CELLS = 6000, PAGE_ITEMS = 300, SHOWN_CONFLICTS = 10 };

/* Rows from `first` up to `end`, of `total`. In an LR table and its item sets, a row is a state. */
typedef struct {
    size_t first, end, total;
} Rows;

typedef enum {
    TABLE_RULES,
    TABLE_SETS,
    TABLE_FIRST_PLUS,
    TABLE_LL1,
    TABLE_OUTER_TERMINALS,
    TABLE_RELATIONS,
    TABLE_FUNCTIONS,
    TABLE_ITEMS,
    TABLE_ACTIONS,
} TableName;

#define TABLE_NAMES "rules|sets|first-plus|ll1|vt|relations|functions|items|actions"

static const void *present(const Query *query, const void *analysed) {
    if (!analysed)
        fail_past_budget(query, "the table");
    return analysed;
}

static void check_grid_size(Query *query, size_t rows, size_t columns) {
    if (!budget_allows(&query->analysis.budget, LIMIT_MEMORY, grid_bytes(rows, columns)))
        fail_past_budget(query, "the table");
}

static Table precedence_table(Query *query, TableName kind) {
    Analysis *analysis = &query->analysis;
    int rule = find_non_operator_rule(analysis->grammar);
    if (rule)
        fail("not an operator grammar: %s", non_operator_text(analysis->grammar, rule));
    const PrecedenceTable *table = present(query, analysis_precedence(analysis));
    if (kind != TABLE_FUNCTIONS)
        return kind == TABLE_RELATIONS ? relations_grid(table) : outer_terminals_table(table);
    const PrecedenceFunctions *functions = present(query, analysis_functions(analysis));
    if (functions->cycle)
        fail("none exist, as they would need %s", functions->cycle);
    return functions_grid(analysis->grammar, functions);
}

static Table whole_table(Query *query, TableName kind) {
    Analysis *analysis = &query->analysis;
    const Grammar *grammar = analysis->grammar;
    if (kind == TABLE_RULES)
        return rules_table(grammar, is_lr_method(query->method));
    check_grid_size(query, (size_t)grammar->symbol_count, (size_t)grammar->terminal_count);
    switch (kind) {
    case TABLE_SETS: return sets_table(present(query, analysis_sets(analysis)));
    case TABLE_FIRST_PLUS: return first_plus_table(present(query, analysis_ll1(analysis)));
    case TABLE_LL1: return ll1_grid(present(query, analysis_ll1(analysis)));
    default: return precedence_table(query, kind);
    }
}

static Rows page_from(size_t first, size_t total, size_t columns) {
    size_t count = PAGE_CELLS / columns + 1;
    count = count < PAGE_ROWS ? count : PAGE_ROWS;
    first = first < total ? first : 0;
    return (Rows){first, first + count < total ? first + count : total, total};
}

/* Ends the page once it holds enough items. */
static Rows page_of_item_sets(const LrTable *lr, Rows rows) {
    Closure closure = {0};
    size_t state = rows.first;
    for (size_t items = 0; state < rows.end && items < PAGE_ITEMS; items += closure.items.count)
        close_state(&closure, lr->grammar, &lr->automaton->states.items[state++]);
    closure_free(&closure);
    return (Rows){rows.first, state, rows.total};
}

/* Moves the rows of a page to the front of the table, and drops the rest. */
static void keep_rows(Table *table, Rows rows) {
    size_t width = table->columns.count;
    table->cells.count = (rows.end - rows.first) * width;
    memmove(table->cells.items, table->cells.items + rows.first * width,
            table->cells.count * sizeof(Cell));
}

/* Frees the grid, and gives it without the columns that are empty. */
static Table without_empty_columns(Table grid) {
    Table table = {.is_grid = true};
    Ints kept = {0};
    for (size_t column = 0; column < grid.columns.count; column++) {
        size_t row = 0;
        while (row < table_rows(&grid) && !*table_cell(&grid, row, column).text)
            row++;
        if (row < table_rows(&grid)) {
            LIST_PUSH(kept, (int)column);
            table_column(&table, grid.columns.items[column].heading, ALIGN_LEFT);
        }
    }
    for (size_t row = 0; row < table_rows(&grid); row++) {
        for (size_t i = 0; i < kept.count; i++) {
            Cell cell = table_cell(&grid, row, (size_t)kept.items[i]);
            table_add(&table, cell.text)->style = cell.style;
        }
    }
    free(kept.items);
    table_free(&grid);
    return table;
}

static Table page_of_table(Query *query, TableName kind, Rows *rows) {
    size_t first = option_number(query->arguments, "from", 0, 0, INT32_MAX);
    if (kind < TABLE_ITEMS) {
        Table table = whole_table(query, kind);
        *rows = page_from(first, table_rows(&table), table.columns.count);
        keep_rows(&table, *rows);
        return table;
    }
    const LrTable *lr = queried_lr_table(query);
    size_t states = lr->automaton->states.count;
    if (kind == TABLE_ITEMS) {
        *rows = page_of_item_sets(lr, page_from(first, states, 1));
        return item_sets_of_states(lr, (int)rows->first, (int)rows->end);
    }
    *rows = page_from(first, states, (size_t)lr->grammar->symbol_count);
    return action_goto_of_states(lr, (int)rows->first, (int)rows->end);
}

static void write_table_page(Query *query, TableName kind) {
    Rows rows;
    Table table = page_of_table(query, kind, &rows);
    if (table.is_grid && rows.end - rows.first < rows.total)
        table = without_empty_columns(table);
    Text html = {0};
    FILE *out = open_string_stream(&html.bytes, &html.length);
    write_table(out, &table, FORMAT_HTML);
    close_string_stream(out);
    table_free(&table);

    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    json_put_integer(&json, "total", (long long)rows.total);
    json_put_integer(&json, "first", (long long)rows.first);
    json_put_integer(&json, "count", (long long)(rows.end - rows.first));
    json_put_owned_string(&json, "html", html.bytes);
    json_close(&json);
}

static Table table_to_download(Query *query, TableName kind) {
    if (kind < TABLE_ITEMS)
        return whole_table(query, kind);
    const LrTable *lr = queried_lr_table(query);
    if (kind == TABLE_ACTIONS)
        check_grid_size(query, lr->automaton->states.count, (size_t)lr->grammar->symbol_count);
    else if (!item_sets_fit(lr, &query->analysis.budget))
        fail_past_budget(query, "the table");
    return kind == TABLE_ITEMS ? item_sets_table(lr) : action_goto_grid(lr);
}

static void answer_table(Query *query) {
    const char *name = option_value(query->arguments, "show");
    TableName kind = name ? (TableName)choose("show", TABLE_NAMES, name, strlen(name)) : 0;
    if (!option_given(query->arguments, "format")) {
        write_table_page(query, kind);
        return;
    }
    Table table = table_to_download(query, kind);
    Document document = document_begin(stdout, chosen_format(query->arguments));
    document_table(&document, &table);
    document_end(&document);
}

static void answer_conflicts(Query *query) {
    Explainer explainer = {.analysis = &query->analysis};
    Report report = {&query->loaded, &query->analysis, &explainer,
                     .most_conflicts = option_number(query->arguments, "max-conflicts",
                                                     SHOWN_CONFLICTS, 1, MOST_LISTED_CONFLICTS)};
    GrammarClass which = method_class(query->method);
    report.shows[which] = true;
    Document document = document_begin(stdout, FORMAT_HTML);
    write_conflicts(&document, &report, which);
    if (conflicts_to_explain(&report, which) > 0 && some_ambiguity(&explainer))
        write_ambiguity(&document, query->analysis.grammar, some_ambiguity(&explainer));
    explainer_free(&explainer);
}

static ExitStatus run_table(const Arguments *arguments) {
    return answer_query(arguments, answer_table);
}

static ExitStatus run_conflicts(const Arguments *arguments) {
    return answer_query(arguments, answer_conflicts);
}

static const Option options[] = {
    {"show", 's', TABLE_NAMES, "the table"},
    {"from", 0, "N", "the first row of the page"},
    {"format", 0, "markdown|latex|csv", "write the whole table, in place of a page"},
    {"max-conflicts", 0, "N", "explain at most N conflicts"},
    {"max-search", 0, "N", "give up a search or advice past N steps"},
    QUERY_OPTIONS,
    {0}};

const Command table_query = {"table", .options = options, .run = run_table};
const Command conflicts_query = {"conflicts", .options = options, .run = run_conflicts};
