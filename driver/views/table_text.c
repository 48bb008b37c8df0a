/* A table as aligned text. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "driver/views/table_formats.h"
#include "driver/views/wrap.h"

/* One huge cell sticks out of its column, so that it does not pad every row to its own width. */
enum { GAP = 2, WIDEST_COLUMN = 200 };

/* Column 0, then the columns from `first` up to `end`. */
typedef struct {
    FILE *out;
    const Table *table;
    const size_t *widths;
    size_t first, end;
} Panel;

static size_t next_column(const Panel *panel, size_t column) {
    return column == 0 ? panel->first : column + 1;
}

static bool has_rule(const Panel *panel, size_t column) {
    return panel->table->columns.items[column].starts_group ||
           (panel->table->is_grid && column == panel->first);
}

/* Padding is owed until something follows it, so that no line ends in blanks. */
static void write_padded(FILE *out, size_t *owed, const char *text, Style wanted) {
    if (!*text)
        return;
    fprintf(out, "%*s%s", (int)*owed, "", wanted == STYLE_PLAIN ? "" : style(out, wanted));
    write_visible(out, text, strlen(text));
    fputs(wanted == STYLE_PLAIN ? "" : style(out, STYLE_PLAIN), out);
    *owed = 0;
}

static void write_row(const Panel *panel, size_t row) {
    size_t owed = 0, indent = 0;
    for (size_t column = 0; column < panel->end; column = next_column(panel, column)) {
        Cell cell = cell_or_heading(panel->table, row, column);
        size_t width = display_width(cell.text, strlen(cell.text));
        size_t spare = width < panel->widths[column] ? panel->widths[column] - width : 0;
        bool is_right = panel->table->columns.items[column].alignment == ALIGN_RIGHT;
        if (column > 0) {
            owed++;
            write_padded(panel->out, &owed, has_rule(panel, column) ? "│" : "", STYLE_DIM);
            owed++;
        }
        if (panel->table->ends_in_prose && column + 1 == panel->end && *cell.text) {
            fprintf(panel->out, "%*s", (int)owed, "");
            write_wrapped(panel->out, cell.text, indent);
            break;
        }
        indent += panel->widths[column] + GAP;
        owed += is_right ? spare : 0;
        write_padded(panel->out, &owed, cell.text, row ? cell.style : STYLE_BOLD);
        owed += is_right ? 0 : spare;
    }
    fputc('\n', panel->out);
}

static void write_underline(const Panel *panel) {
    fputs(style(panel->out, STYLE_DIM), panel->out);
    for (size_t column = 0; column < panel->end; column = next_column(panel, column)) {
        if (column > 0)
            fputs(has_rule(panel, column) ? "─┼─" : "──", panel->out);
        for (size_t i = 0; i < panel->widths[column]; i++)
            fputs("─", panel->out);
    }
    fprintf(panel->out, "%s\n", style(panel->out, STYLE_PLAIN));
}

void write_text_table(FILE *out, const Table *table) {
    size_t *widths = column_widths(table, WIDEST_COLUMN), room = terminal_width(out, SIZE_MAX);
    Panel panel = {out, table, widths, 1, 1};
    do {
        panel.first = panel.end;
        panel.end = panel_end(table, widths, panel.first, room, GAP);
        fputs(panel.first > 1 ? "\n" : "", out);
        if (has_headings(table)) {
            write_row(&panel, 0);
            write_underline(&panel);
        }
        for (size_t row = 1; row <= table_rows(table); row++)
            write_row(&panel, row);
    } while (panel.end < table->columns.count);
    free(widths);
}
