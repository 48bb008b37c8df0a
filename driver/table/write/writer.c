#include "driver/table/write/writer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/io/streams.h"
#include "driver/io/terminal.h"
#include "lexer/base/interner.h"
#include "lexer/utf8.h"

/* Adds what it can convert, and tells whether that was all. */
static bool add_converted(Text *out, iconv_t encoder, Span text) {
    MAKE_ROOM(out->bytes, out->capacity, out->length + UTF8_MAX_BYTES * (text.length + 4));
    char *from = (char *)text.start, *to = out->bytes + out->length;
    size_t room = out->capacity - out->length;
    iconv(encoder, &from, &text.length, &to, &room);
    out->length = (size_t)(to - out->bytes);
    return text.length == 0;
}

/* Not through stdout: the reading thread flushes that, and would have to wait. */
static bool put(FILE *stream, Span bytes) {
    return stream == stdout
               ? write_all(STDOUT_FILENO, bytes.start, bytes.length)
               : fwrite(bytes.start, bytes.length, 1, stream) == 1 && fflush(stream) == 0;
}

static void send(Writer *writer, Span rows) {
    Text changed = {0};
    if (rows.length == 0)
        return;
    if (writer->format == AS_SVG) {
        plot_rows(writer, rows);
        return;
    }
    if (writer->format == AS_TEXT)
        align_rows(writer, rows, &changed);
    else if (writer->has_encoder && !add_converted(&changed, writer->encoder, rows))
        fail("'%s' is left as it was: not all can be written in its encoding", writer->output.path);
    if (changed.bytes)
        rows = (Span){changed.bytes, changed.length};
    if (!put(writer->output.stream, rows)) {
        if (errno == EPIPE)
            _exit(EXIT_OK);
        fail("cannot write the output: %s", strerror(errno));
    }
    free(changed.bytes);
}

void send_pending(Writer *writer) {
    send(writer, (Span){writer->pending.bytes, writer->pending.length});
    writer->pending.length = 0;
}

void clear_progress(Writer *writer) {
    if (!writer->shows_progress)
        return;
    fputs("\r\033[K", stderr);
    fflush(stderr);
    writer->shows_progress = false;
}

/* Text is aligned a page at a time, so there the messages come first. */
void make_way_for_message(Writer *writer) {
    if (writer->format != AS_TEXT)
        send_pending(writer);
    clear_progress(writer);
}

static void send_if_full(Writer *writer) {
    if (writer->pending.length >= CHUNK_SIZE)
        send_pending(writer);
}

void write_row(Writer *writer, const OutputCell *cells, Span surplus) {
    format_row(writer, &writer->pending, cells, surplus);
    send_if_full(writer);
}

void write_blank_line(Writer *writer, Span line) {
    if (writer->is_in_place)
        write_formatted(writer, line);
}

void write_formatted(Writer *writer, Span rows) {
    if (rows.length >= DECODER_BLOCK && writer->format != AS_TEXT) {
        send_pending(writer);
        send(writer, rows);
    } else if (rows.length > 0) {
        text_add_bytes(&writer->pending, rows.start, rows.length);
        send_if_full(writer);
    }
}

/* A repeated heading gets its position, or a reader of JSON would keep only one of its cells. */
static void make_keys(Writer *writer) {
    Interner seen = {0};
    for (size_t i = 0; i < writer->plan->written.count; i++) {
        Text name = {0}, key = {0};
        text_add(&name, heading_at(writer, i));
        while ((size_t)intern(&seen, name.bytes, name.length) < i)
            text_format(&name, "_%zu", i + 1);
        text_add(&key, "\"");
        add_escaped(&key, ESCAPE_JSON, (Span){name.bytes, name.length});
        text_add(&key, "\": ");
        LIST_PUSH(writer->keys, text_take(&key));
        free(name.bytes);
    }
    interner_free(&seen);
}

/* A new heading joins the file in its own encoding, and no spreadsheet will run it as a formula. */
static char *new_heading(const Writer *writer, const Source *source, const char *heading) {
    Text text = {0};
    Span plain = {heading, strlen(heading)};
    text_add(&text,
             is_delimited(writer) && plain.length > 1 && strchr("=+-@", *heading) ? "'" : "");
    size_t start = text.length;
    bool is_converted = false;
    iconv_t encoder;
    if (is_delimited(writer) && source->is_windows_1252 &&
        (intptr_t)(encoder = iconv_open("WINDOWS-1252", "UTF-8")) != -1) {
        is_converted = add_converted(&text, encoder, plain);
        iconv_close(encoder);
        if (!is_converted && writer->is_in_place)
            fail(
                "'%s' is left as it was: it is in Windows-1252, which cannot hold the heading '%s'",
                source->name, excerpt(plain).text);
        if (!is_converted)
            print_diagnostic(stderr, (Place){.source = source->name}, SEVERITY_WARNING,
                             "this is in Windows-1252, which cannot hold a new heading, so that is "
                             "in UTF-8; with --encoding windows-1252 all of the output will be");
    }
    text.length = is_converted ? text.length : start;
    text_add(&text, is_converted ? "" : heading);
    return text_take(&text);
}

static void write_headings(Writer *writer, const Source *source) {
    const Plan *plan = writer->plan;
    OutputCell *cells = allocate(plan->written.count, sizeof *cells);
    Strings made = {0};
    for (size_t i = 0; i < plan->written.count; i++) {
        size_t column = plan->written.items[i];
        bool is_old = column < source->header.cells.count;
        LIST_PUSH(made, new_heading(writer, source, is_old ? "" : heading_at(writer, i)));
        cells[i] = is_old ? (OutputCell){OUTPUT_AS_READ, source->header.cells.items[column]}
                          : (OutputCell){OUTPUT_TEXT, {made.items[i], strlen(made.items[i])}};
    }
    write_row(writer, cells, (Span){"", 0});
    for (size_t i = 0; writer->format == AS_MARKDOWN && i < plan->written.count; i++) {
        size_t slot = written_slot(plan, i);
        text_add(&writer->pending, slot >= plan->width || plan->is_numeric[slot] ? "|--:" : "|---");
    }
    text_add(&writer->pending, writer->format == AS_MARKDOWN ? "|\n" : "");
    strings_free(&made);
    free(cells);
}

static void take_over_dialect(Writer *writer, const Source *source) {
    writer->dialect = source->dialect;
    writer->has_encoder = writer->is_in_place && source->decoder.converting;
    if (writer->has_encoder &&
        (intptr_t)(writer->encoder = iconv_open(source->decoder.encoding, "UTF-8")) == -1)
        fail("cannot write %s", source->decoder.encoding);
    if (source->has_bom && (writer->is_in_place || !source->decoder.converting))
        text_add(&writer->pending, "\uFEFF");
    write_blank_line(writer, (Span){source->preamble.bytes, source->preamble.length});
}

void write_header(Writer *writer, const Source *source) {
    if (writer->format == AS_SVG && count_plotted(writer) == 0)
        fail("a plot shows new columns against the first, and there is none; give a formula");
    writer->input = source->dialect;
    writer->is_of_ranges = source->grid;
    writer->dialect =
        (Dialect){{writer->format == AS_CSV ? ',' : '\t', '\n'}, {.decimal_sign = '.'}, "\n"};
    if (writer->format == AS_INPUT)
        take_over_dialect(writer, source);
    if (writer->format == AS_JSON)
        make_keys(writer);
    else if (is_delimited(writer)
                 ? source->header.cells.count > 0 || writer->plan->selection.is_summary
                 : writer->format != AS_SVG)
        write_headings(writer, source);
    if (writer->format != AS_TEXT && !writer->plan->selection.is_summary)
        send_pending(writer);
}

void writer_finish(Writer *writer) {
    send_pending(writer);
    if (writer->format == AS_SVG)
        draw_plot(writer, writer->output.stream);
    if (writer->has_encoder)
        iconv_close(writer->encoder);
    strings_free(&writer->keys);
    free(writer->pending.bytes);
    free(writer->widths);
    free(writer->is_left);
    free(writer->points.items);
}
