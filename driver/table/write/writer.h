/* Rows in each format. A row is first formatted, which any thread may do, and then sent, in order.
 * For `text` and `svg` it is formatted with tabs, and page.c or plot.c takes it from there. */
#pragma once

#include "driver/io/output.h"
#include "driver/table/plan/plan.h"
#include "driver/table/read/source.h"
#include "driver/views/escape.h"

#define SHEET_FORMAT_NAMES "csv|tsv|json|markdown|text|svg"

/* In the ORDER of those names. */
typedef enum { AS_CSV, AS_TSV, AS_JSON, AS_MARKDOWN, AS_TEXT, AS_SVG, AS_INPUT } SheetFormat;

typedef enum {
    OUTPUT_AS_READ, /* as the input has it, quotes and all */
    OUTPUT_TEXT,    /* what a cell says */
    OUTPUT_RESULT,  /* as `eval` prints it */
} OutputKind;

typedef struct {
    OutputKind kind;
    Span text;
} OutputCell;

typedef LIST(double) Doubles;

typedef struct {
    const Plan *plan;
    Output output;
    SheetFormat format;
    bool is_in_place; /* so even the title, blank lines and encoding are kept */
    Dialect dialect;  /* of what is written */
    Dialect input;    /* of the file being read */
    Strings keys;     /* for JSON, each with its quotes and colon */
    iconv_t encoder;
    bool is_of_ranges, has_encoder, shows_progress;
    Text pending; /* formatted, and not yet sent */

    size_t *widths; /* page.c */
    bool *is_left;
    Doubles points; /* plot.c */
    size_t rows_plotted, thinnings;
} Writer;

/* Set `plan`, `output`, `format` and `is_in_place` first. */
void write_header(Writer *writer, const Source *source);
/* Sends all that remains. The output is left to the caller to close. */
void writer_finish(Writer *writer);

static inline bool is_delimited(const Writer *writer) {
    return writer->format == AS_CSV || writer->format == AS_TSV || writer->format == AS_INPUT;
}

static inline const char *heading_at(const Writer *writer, size_t position) {
    return writer->plan->columns.items[writer->plan->written.items[position]].heading;
}

/* format.c. `surplus` is what a long row has past its last column. */
void format_row(const Writer *writer, Text *out, const OutputCell *cells, Span surplus);
void add_escaped(Text *out, Escape language, Span text);

/* These add to what is pending. */
void write_row(Writer *writer, const OutputCell *cells, Span surplus);
void write_blank_line(Writer *writer, Span line);
void write_formatted(Writer *writer, Span rows);

void send_pending(Writer *writer);
/* Keeps rows and messages in order where both go to one place. */
void make_way_for_message(Writer *writer);
void clear_progress(Writer *writer);

/* Takes a cell off rows that were formatted with tabs. */
Span take_tabbed(Span *rows);
/* page.c aligns whole rows, in columns that only ever grow. */
void align_rows(Writer *writer, Span rows, Text *out);
/* plot.c keeps a sample of the rows, and draws them at the end. */
void plot_rows(Writer *writer, Span rows);
size_t count_plotted(const Writer *writer); /* of columns */
void draw_plot(const Writer *writer, FILE *out);
