/* A table as Markdown, CSV or HTML. */
#include "driver/views/escape.h"
#include "driver/views/table_formats.h"

static void write_markdown_row(FILE *out, const Table *table, size_t row) {
    for (size_t column = 0; column < table->columns.count; column++) {
        Cell cell = cell_or_heading(table, row, column);
        fputs(is_emphasised(cell) ? "| **" : "| ", out);
        write_escaped(out, ESCAPE_MARKDOWN, cell.text);
        fputs(is_emphasised(cell) ? "** " : " ", out);
    }
    fputs("|\n", out);
}

void write_markdown_table(FILE *out, const Table *table) {
    write_markdown_row(out, table, 0);
    for (size_t column = 0; column < table->columns.count; column++)
        fputs(table->columns.items[column].alignment == ALIGN_RIGHT ? "|--:" : "|---", out);
    fputs("|\n", out);
    for (size_t row = 1; row <= table_rows(table); row++)
        write_markdown_row(out, table, row);
}

void write_csv_table(FILE *out, const Table *table) {
    for (size_t row = 0; row <= table_rows(table); row++) {
        for (size_t column = 0; column < table->columns.count; column++) {
            fputs(column > 0 ? "," : "", out);
            write_escaped(out, ESCAPE_CSV, cell_or_heading(table, row, column).text);
        }
        fputc('\n', out);
    }
}

static void write_html_row(FILE *out, const Table *table, size_t row) {
    static const char *const classes[] = {
        [STYLE_PLAIN] = "",  [STYLE_BOLD] = "bold", [STYLE_DIM] = "dim",
        [STYLE_BAD] = "bad", [STYLE_GOOD] = "good", [STYLE_NOTE] = "note"};
    const char *tag = row ? "td" : "th";
    fputs("<tr>", out);
    for (size_t column = 0; column < table->columns.count; column++) {
        Cell cell = cell_or_heading(table, row, column);
        fprintf(out, cell.style == STYLE_PLAIN ? "<%s>" : "<%s class=\"%s\">", tag,
                classes[cell.style]);
        write_escaped(out, ESCAPE_HTML, cell.text);
        fprintf(out, "</%s>", tag);
    }
    fputs("</tr>\n", out);
}

void write_html_table(FILE *out, const Table *table) {
    fputs("<table>\n", out);
    for (size_t row = !has_headings(table); row <= table_rows(table); row++)
        write_html_row(out, table, row);
    fputs("</table>\n", out);
}
