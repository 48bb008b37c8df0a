/* --format text: numbers to the right, and other text to the left. */
#include <stdlib.h>

#include "driver/io/terminal.h"
#include "driver/table/write/writer.h"

/* A longer cell pushes the rest of its own row along, and no other. */
enum { WIDEST_COLUMN = 60, GAP = 2 };

Span take_tabbed(Span *rows) {
    Span cell = {rows->start, 0};
    while (cell.start[cell.length] != '\t' && cell.start[cell.length] != '\n')
        cell.length++;
    *rows = (Span){rows->start + cell.length + 1, rows->length - cell.length - 1};
    return cell;
}

static void measure(Writer *writer, Span rows) {
    size_t count = writer->plan->written.count;
    bool is_first_page = !writer->widths;
    Text literal = {0};
    if (is_first_page) {
        writer->widths = allocate(count, sizeof *writer->widths);
        writer->is_left = allocate(count, sizeof *writer->is_left);
    }
    for (size_t i = 0; rows.length > 0; i++) {
        Span cell = take_tabbed(&rows);
        size_t column = i % count, width = display_width(cell.start, cell.length);
        if (width > writer->widths[column] && width <= WIDEST_COLUMN)
            writer->widths[column] = width;
        if (is_first_page && i >= count && width > 0 &&
            written_slot(writer->plan, column) < writer->plan->width)
            writer->is_left[column] |=
                read_numeral(cell, (NumeralStyle){0}, &literal) == NUMERAL_NONE;
    }
    free(literal.bytes);
}

void align_rows(Writer *writer, Span rows, Text *out) {
    size_t count = writer->plan->written.count, owed = 0;
    measure(writer, rows);
    for (size_t column = 0; rows.length > 0; column = (column + 1) % count) {
        Span cell = take_tabbed(&rows);
        size_t width = display_width(cell.start, cell.length);
        size_t spare = width < writer->widths[column] ? writer->widths[column] - width : 0;
        owed += writer->is_left[column] ? 0 : spare;
        for (; cell.length > 0 && owed > 0; owed--)
            text_add(out, " ");
        text_add_bytes(out, cell.start, cell.length);
        owed = column + 1 == count ? 0 : owed + GAP + (writer->is_left[column] ? spare : 0);
        text_add(out, column + 1 == count ? "\n" : "");
    }
}
