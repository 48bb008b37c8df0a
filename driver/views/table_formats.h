/* The writers behind write_table(). */
#pragma once

#include "driver/views/table.h"

void write_text_table(FILE *out, const Table *table);
void write_markdown_table(FILE *out, const Table *table);
void write_csv_table(FILE *out, const Table *table);
void write_html_table(FILE *out, const Table *table);

/* Row 0 is the headings, and the table's own rows follow. */
static inline Cell cell_or_heading(const Table *table, size_t row, size_t column) {
    return row ? table_cell(table, row - 1, column)
               : (Cell){table->columns.items[column].heading, STYLE_PLAIN};
}

static inline bool is_emphasised(Cell cell) {
    return *cell.text && (cell.style == STYLE_BAD || cell.style == STYLE_BOLD);
}
