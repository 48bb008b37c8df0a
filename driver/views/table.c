#include "driver/views/table.h"

#include <stdlib.h>
#include <string.h>

#include "driver/views/latex.h"
#include "driver/views/table_formats.h"
#include "lexer/base/text.h"

Column *table_column(Table *table, const char *heading, Alignment alignment) {
    LIST_PUSH(table->columns, (Column){arena_string(&table->arena, heading), alignment, false});
    return &table->columns.items[table->columns.count - 1];
}

Cell *table_add(Table *table, const char *text) {
    LIST_PUSH(table->cells, (Cell){arena_string(&table->arena, text), STYLE_PLAIN});
    return &table->cells.items[table->cells.count - 1];
}

Cell *table_add_owned(Table *table, char *text) {
    Cell *cell = table_add(table, text);
    free(text);
    return cell;
}

Cell *table_format(Table *table, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    return table_add_owned(table, text_take(&text));
}

void table_free(Table *table) {
    free(table->columns.items);
    free(table->cells.items);
    arena_free(&table->arena);
    *table = (Table){0};
}

static void widen(size_t *width, const char *text, size_t widest) {
    size_t needed = display_width(text, strlen(text));
    if (needed > *width)
        *width = needed < widest ? needed : widest;
}

size_t *column_widths(const Table *table, size_t widest) {
    size_t *widths = allocate(table->columns.count, sizeof *widths);
    for (size_t column = 0; column < table->columns.count; column++)
        widen(&widths[column], table->columns.items[column].heading, widest);
    for (size_t row = 0; row < table_rows(table); row++)
        for (size_t column = 0; column < table->columns.count; column++)
            widen(&widths[column], table_cell(table, row, column).text, widest);
    return widths;
}

size_t panel_end(const Table *table, const size_t *widths, size_t first, size_t room, size_t gap) {
    size_t end = first, used = widths[0] + gap;
    while (end < table->columns.count &&
           (!table->is_grid || end == first || used + gap + widths[end] + gap <= room))
        used += gap + widths[end++];
    return end;
}

bool has_headings(const Table *table) {
    for (size_t column = 0; column < table->columns.count; column++)
        if (*table->columns.items[column].heading)
            return true;
    return false;
}

void json_table(Json *json, const char *key, const Table *table) {
    json_open_object(json, key);
    json_open_array(json, "columns");
    for (size_t column = 0; column < table->columns.count; column++)
        json_put_string(json, NULL, table->columns.items[column].heading);
    json_close(json);
    json_open_array(json, "rows");
    for (size_t row = 0; row < table_rows(table); row++) {
        json_open_array(json, NULL);
        for (size_t column = 0; column < table->columns.count; column++)
            json_put_string(json, NULL, table_cell(table, row, column).text);
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

void write_table(FILE *out, const Table *table, Format format) {
    switch (format) {
    case FORMAT_JSON: json_table(&(Json){.out = out}, NULL, table); break;
    case FORMAT_MARKDOWN: write_markdown_table(out, table); break;
    case FORMAT_LATEX: write_latex_table(out, table); break;
    case FORMAT_CSV: write_csv_table(out, table); break;
    case FORMAT_HTML: write_html_table(out, table); break;
    default: write_text_table(out, table); break;
    }
}
