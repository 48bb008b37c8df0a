/* One row in any format. Text stays text: it is quoted or escaped as the format asks. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "driver/io/encoding.h"
#include "driver/table/write/writer.h"

static bool holds(Span text, char byte) {
    return memchr(text.start, byte, text.length);
}

static void add_delimited(Text *out, Span text, char separator) {
    bool needs_quotes =
        holds(text, separator) || holds(text, '"') || holds(text, '\n') || holds(text, '\r');
    text_add_bytes(out, "\"", needs_quotes);
    for (const char *quote; (quote = memchr(text.start, '"', text.length));) {
        size_t length = (size_t)(quote + 1 - text.start);
        text_add_bytes(out, text.start, length);
        text_add(out, "\"");
        text = (Span){quote + 1, text.length - length};
    }
    text_add_bytes(out, text.start, text.length);
    text_add_bytes(out, "\"", needs_quotes);
}

static void add_result(const Writer *writer, Text *out, Span text) {
    size_t start = out->length;
    char decimal_sign = writer->dialect.numerals.decimal_sign,
         separator = writer->dialect.delimiters.separator;
    add_delimited(out, text, decimal_sign == separator ? '.' : separator);
    char *point = memchr(out->bytes + start, '.', out->length - start);
    if (point && decimal_sign == ',')
        *point = decimal_sign;
}

void add_escaped(Text *out, Escape language, Span text) {
    size_t plain = 0;
    while (plain < text.length && text.start[plain] >= ' ' && text.start[plain] <= 'z' &&
           !strchr("\"\\`*_[]$#&<>", text.start[plain]))
        plain++;
    if (plain == text.length) {
        text_add_bytes(out, text.start, text.length);
        return;
    }
    char *converted = allocate(text.length * WINDOWS_1252_GROWTH, 1), *escaped;
    size_t length;
    FILE *stream = open_string_stream(&escaped, &length);
    write_escaped_bytes(stream, language, converted, convert_windows_1252(text, converted));
    close_string_stream(stream);
    text_add_owned(out, escaped);
    free(converted);
}

/* Not 007, nor 1/3, nor inf. */
static bool is_json_number(Span text) {
    size_t at = text.start[0] == '-', digits = count_digits(text, at);
    if (digits == 0 || (digits > 1 && text.start[at] == '0'))
        return false;
    at += digits;
    if (at < text.length && text.start[at] == '.' && count_digits(text, at + 1) > 0)
        at += 1 + count_digits(text, at + 1);
    if (at + 1 < text.length && (text.start[at] | 0x20) == 'e') {
        at += 1 + (text.start[at + 1] == '+' || text.start[at + 1] == '-');
        return at < text.length && at + count_digits(text, at) == text.length;
    }
    return at == text.length;
}

/* A cell is a string, unless the formulas read its column and it is no long id. */
static void add_json(const Writer *writer, Text *out, size_t position, OutputCell cell) {
    size_t slot = written_slot(writer->plan, position);
    bool may_be_number = cell.kind == OUTPUT_RESULT || writer->is_of_ranges ||
                         (slot < writer->plan->width && writer->plan->is_numeric[slot] &&
                          (cell.text.length <= DBL_DIG || holds(cell.text, '.')) &&
                          writer->input.numerals.decimal_sign == '.');
    text_add(out, writer->keys.items[position]);
    if (cell.text.length == 0) {
        text_add(out, "null");
    } else if (may_be_number && is_json_number(cell.text)) {
        text_add_bytes(out, cell.text.start, cell.text.length);
    } else {
        text_add(out, "\"");
        add_escaped(out, ESCAPE_JSON, cell.text);
        text_add(out, "\"");
    }
}

/* plot.c reads plain literals. */
static void add_for_plot(const Writer *writer, Text *out, OutputCell cell) {
    Text literal = {0};
    if (cell.kind == OUTPUT_RESULT)
        text_add_bytes(out, cell.text.start, cell.text.length);
    else if (read_numeral(without_blanks(cell.text), writer->input.numerals, &literal) ==
             NUMERAL_FINE)
        text_add(out, literal.bytes);
    free(literal.bytes);
}

static void add_cell(const Writer *writer, Text *out, size_t position, OutputCell cell,
                     Text *scratch) {
    char separator = writer->dialect.delimiters.separator;
    if (cell.text.length == 0)
        cell.text.start = "";
    if (cell.kind == OUTPUT_AS_READ && is_delimited(writer) &&
        separator == writer->input.delimiters.separator) {
        text_add_bytes(out, cell.text.start, cell.text.length);
        return;
    }
    if (cell.kind == OUTPUT_AS_READ)
        cell.text = cell_text(cell.text, scratch);
    switch (writer->format) {
    case AS_JSON: add_json(writer, out, position, cell); break;
    case AS_MARKDOWN: add_escaped(out, ESCAPE_MARKDOWN, cell.text); break;
    case AS_TEXT: add_escaped(out, ESCAPE_TERMINAL, cell.text); break;
    case AS_SVG: add_for_plot(writer, out, cell); break;
    default:
        if (cell.kind == OUTPUT_RESULT)
            add_result(writer, out, cell.text);
        else
            add_delimited(out, cell.text, separator);
    }
}

void format_row(const Writer *writer, Text *out, const OutputCell *cells, Span surplus) {
    bool is_json = writer->format == AS_JSON, is_markdown = writer->format == AS_MARKDOWN;
    const char between[] = {writer->dialect.delimiters.separator, '\0'};
    Text scratch = {0};
    text_add(out, is_json ? "{" : is_markdown ? "| " : "");
    for (size_t i = 0; i < writer->plan->written.count; i++) {
        text_add(out, i == 0 ? "" : is_json ? ", " : is_markdown ? " | " : between);
        add_cell(writer, out, i, cells[i], &scratch);
    }
    if (surplus.length > 0 && is_delimited(writer) && !writer->plan->selection.keep) {
        text_add(out, between);
        add_cell(writer, out, 0, (OutputCell){OUTPUT_AS_READ, surplus}, &scratch);
    }
    text_add(out, is_json ? "}" : is_markdown ? " |" : "");
    text_add(out, writer->dialect.line_end);
    free(scratch.bytes);
}
