#include "driver/table/read/source.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/io/diagnostic.h"
#include "driver/io/terminal.h"
#include "lexer/utf8.h"

_Static_assert(RECORD_LIMIT == 2 << 20, "the message states the limit");
static const char too_long[] =
    "this record is longer than the limit of 2 MiB; is a quote in it never closed?";
static const char never_closed[] =
    "a quote in this record is never closed at the end of a cell; write \"\" for a quote in a cell";

static Span span_of(const Text *text) {
    return (Span){text->bytes, text->length};
}

/* At the end it gives the last line a line end, if that has none. */
static void read_more(Source *source, Text *text) {
    MAKE_ROOM(text->bytes, text->capacity, text->length + DECODER_BLOCK + CHUNK_MARGIN);
    size_t before = text->length;
    if (source->grid)
        grid_read(source->grid, text);
    else
        text->length += decoder_read(&source->decoder, text->bytes + text->length);
    source->has_ended = text->length == before;
    if (!source->has_ended || before == 0)
        return;
    const char *line_end =
        source->first_line ? source->dialect.line_end : guess_line_end(span_of(text));
    char newline = line_end[strlen(line_end) - 1];
    if (text->bytes[before - 1] != newline)
        text_add(text, text->bytes[before - 1] == '\r' ? "\n" : line_end);
}

static bool has_more_ready(const Source *source) {
    return !source->has_ended && (source->grid || decoder_is_ready(&source->decoder));
}

static void drop_start(Text *text, size_t length) {
    memmove(text->bytes, text->bytes + length, text->length - length);
    text->length -= length;
}

static Layout read_layout(Source *source, const Clues *clues) {
    Text *text = &source->waiting;
    Layout layout = {0};
    while (!layout.is_sure && !source->has_ended && text->length <= RECORD_LIMIT) {
        do
            read_more(source, text);
        while (text->length < DECODER_BLOCK && has_more_ready(source));
        if (!source->has_bom && text->length >= 3 && memcmp(text->bytes, "\uFEFF", 3) == 0) {
            source->has_bom = true;
            drop_start(text, 3);
        }
        layout = guess_layout(span_of(text), clues);
        source->dialect = layout.dialect;
    }
    return layout;
}

static _Noreturn void refuse(const Source *source, const char *message) {
    print_diagnostic(stderr, (Place){source->name, source->first_line, .column = 1}, SEVERITY_ERROR,
                     message);
    exit(EXIT_TROUBLE);
}

/* Moves the start of the waiting text to `part`. */
static void set_aside(Source *source, size_t length, Text *part) {
    text_add_bytes(part, source->waiting.bytes, length);
    source->first_line += count_byte(span_of(part), source->dialect.delimiters.newline);
    drop_start(&source->waiting, length);
}

static void take_header(Source *source, bool is_row) {
    Delimiters delimiters = source->dialect.delimiters;
    Record *header = &source->header;
    Span rest = span_of(&source->waiting);
    take_record(&rest, delimiters, COLUMN_LIMIT, header);
    if (header->cells.count > COLUMN_LIMIT)
        refuse(source, "this record has more cells than the limit of 50000");
    Text scratch = {0};
    for (size_t i = 0; i < header->cells.count; i++) {
        Span text = without_blanks(cell_text(header->cells.items[i], &scratch));
        LIST_PUSH(source->headings, is_row ? format_string("c%zu", i + 1) : cell_in_utf8(text));
    }
    free(scratch.bytes);
    header->cells.count = 0;
    if (is_row)
        return;
    set_aside(source, source->waiting.length - rest.length, &source->header_text);
    rest = span_of(&source->header_text);
    take_record(&rest, delimiters, COLUMN_LIMIT, header);
}

static void start(Source *source, const Clues *clues) {
    Layout layout = read_layout(source, clues);
    Span text = span_of(&source->waiting);
    source->first_line = 1;
    if (memchr(text.start, '\0', text.length < 8 ? text.length : 8))
        refuse(source, "this is not text; save a spreadsheet as CSV, or name the --encoding");
    if (!layout.is_found && clues->header_line)
        fail("--header-line %zu: '%s' has no record there, or it lies past the first 2 MiB",
             clues->header_line, source->name);
    if (!layout.is_found && whole_records(text, source->dialect.delimiters) < text.length)
        refuse(source, source->has_ended ? never_closed : too_long);
    source->is_windows_1252 =
        !source->decoder.encoding && utf8_valid_prefix(text.start, text.length) <
                                         whole_records(text, source->dialect.delimiters);
    if (!layout.is_found)
        return;
    set_aside(source, layout.header, &source->preamble);
    if (layout.has_title)
        print_diagnostic(stderr, (Place){source->name, source->first_line, .column = 1},
                         SEVERITY_NOTE,
                         "this line was taken as the header, and what is above it as a title; "
                         "--header-line N names another");
    take_header(source, clues->has_no_header);
}

Source source_open(const char *path, const char *encoding, const Clues *clues) {
    Source source = {strcmp(path, "-") == 0 ? "<stdin>" : path,
                     .decoder = decoder_open(path, encoding)};
    start(&source, clues);
    return source;
}

Source source_of_grid(Grid *grid) {
    Source source = {"<range>", .grid = grid};
    start(&source, &(Clues){.separator = ','});
    return source;
}

void source_close(Source *source) {
    if (!source->grid)
        decoder_close(&source->decoder);
    strings_free(&source->headings);
    free(source->header.cells.items);
    free(source->header_text.bytes);
    free(source->preamble.bytes);
    free(source->waiting.bytes);
}

/* Reads until the text has a whole record, and returns the length of all that it has. */
static size_t wait_for_record(Source *source, Text *text) {
    for (;;) {
        size_t whole = whole_records(span_of(text), source->dialect.delimiters);
        if (whole > 0 || source->has_ended || text->length > RECORD_LIMIT)
            return whole;
        read_more(source, text);
    }
}

void settle_numerals(Source *source, const Clues *clues, const bool *is_numeric) {
    Dialect *dialect = &source->dialect;
    if (clues->decimal_sign) {
        dialect->numerals = (NumeralStyle){clues->decimal_sign, true};
        return;
    }
    Span rows = {.length = wait_for_record(source, &source->waiting)};
    rows.start = source->waiting.bytes;
    dialect->numerals =
        guess_numerals(rows, dialect->delimiters, is_numeric, source->headings.count);
}

bool next_chunk(Source *source, Chunk *chunk) {
    Text *text = &chunk->text;
    text->length = 0;
    text_add_bytes(text, source->waiting.bytes, source->waiting.length);
    while (text->length < CHUNK_SIZE && has_more_ready(source))
        read_more(source, text);
    size_t whole = wait_for_record(source, text);
    MAKE_ROOM(text->bytes, text->capacity, text->length + CHUNK_MARGIN);
    source->waiting.length = 0;
    chunk->fault = NULL;
    if (text->length > RECORD_LIMIT &&
        whole_records((Span){text->bytes, RECORD_LIMIT}, source->dialect.delimiters) == 0)
        chunk->fault = too_long;
    else if (whole == 0 && text->length > 0)
        chunk->fault = never_closed;
    if (chunk->fault)
        return source->has_ended = true;
    text_add_bytes(&source->waiting, text->bytes + whole, text->length - whole);
    text->length = whole;
    return whole > 0;
}

double source_progress(const Source *source) {
    struct stat file;
    if (source->grid)
        return grid_progress(source->grid);
    if (fstat(source->decoder.descriptor, &file) != 0 || !S_ISREG(file.st_mode) || !file.st_size)
        return -1;
    return (double)lseek(source->decoder.descriptor, 0, SEEK_CUR) / (double)file.st_size;
}
