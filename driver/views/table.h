/* A table of text cells, which knows nothing of formats. Add the columns, then the cells row by
 * row; a row ends when it is full.
 *
 *     Table table = {0};
 *     table_column(&table, "Symbol", ALIGN_LEFT);
 *     table_add(&table, "E")->style = STYLE_BOLD;
 *     write_table(stdout, &table, FORMAT_TEXT);
 *     table_free(&table);
 */
#pragma once

#include <stdio.h>

#include "driver/io/terminal.h"
#include "driver/views/json.h"
#include "driver/views/output_format.h"
#include "lexer/base/arena.h"
#include "lexer/base/memory.h"

typedef enum { ALIGN_LEFT, ALIGN_RIGHT } Alignment;

typedef struct {
    const char *heading; /* if all are "", text has no heading row */
    Alignment alignment;
    bool starts_group; /* has a rule on its left, as GOTO has after ACTION */
} Column;

typedef struct {
    const char *text; /* one line */
    Style style;      /* a colour on a terminal; elsewhere STYLE_BAD and STYLE_BOLD are bold */
} Cell;

typedef struct {
    LIST(Column) columns;
    LIST(Cell) cells;
    /* A grid too wide for the terminal or the page is cut into panels, each of which repeats the
     * first column. */
    bool is_grid;
    bool ends_in_prose; /* on a terminal, the last column is wrapped between words */
    Arena arena;
} Table;

/* These copy the text. The result may be changed until the next column or cell is added. */
Column *table_column(Table *table, const char *heading, Alignment alignment);
Cell *table_add(Table *table, const char *text);
Cell *table_format(Table *table, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds the text and frees it. */
Cell *table_add_owned(Table *table, char *text);
void table_free(Table *table);

static inline size_t table_rows(const Table *table) {
    return table->columns.count ? table->cells.count / table->columns.count : 0;
}

static inline Cell table_cell(const Table *table, size_t row, size_t column) {
    return table->cells.items[row * table->columns.count + column];
}

/* As text, Markdown, LaTeX (a longtable; see document.h for a whole file), CSV, HTML or JSON. */
void write_table(FILE *out, const Table *table, Format format);
/* {"columns": ["Symbol"], "rows": [["E"]]} */
void json_table(Json *json, const char *key, const Table *table);

/* For the writers: the display width of each column, counting none as wider than `widest`. The
 * caller frees it. */
size_t *column_widths(const Table *table, size_t widest);
/* Where the panel that starts at column `first` must end, to fit `room` with `gap` between
 * columns and with the first column repeated. */
size_t panel_end(const Table *table, const size_t *widths, size_t first, size_t room, size_t gap);
bool has_headings(const Table *table);
