#include "parsers/emit/writer.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

enum { LINE_WIDTH = 96, DEEPEST_INDENT = 80 };

void writer_free(Writer *out) {
    for (size_t i = 0; i < out->values.count; i++)
        free(out->values.items[i]);
    free(out->values.items);
    interner_free(&out->names);
    free(out->line_starts.items);
    free(out->text.bytes);
}

void emit(Writer *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&out->text, format, arguments);
    va_end(arguments);
}

void emit_word(Writer *out, const char *format, ...) {
    enum { FULL_LINE = 80 };
    const char *end = out->text.bytes + out->text.length, *line = end;
    while (line > out->text.bytes && line[-1] != '\n')
        line--;
    emit(out, end - line > FULL_LINE ? "\n        " : " ");
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&out->text, format, arguments);
    va_end(arguments);
}

/* Two characters that would end a comment, open another, or start a trigraph. */
static bool is_unsafe_pair(const char *at) {
    return strncmp(at, "*/", 2) == 0 || strncmp(at, "/*", 2) == 0 || strncmp(at, "??", 2) == 0;
}

void emit_comment(Writer *out, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    text_add(&out->text, "/* ");
    for (size_t at = 0; at < text.length;) {
        Utf8Char next = utf8_decode(text.bytes + at, text.length - at);
        if (next.code == UTF8_INVALID || next.code < ' ' || is_control_character(next.code))
            emit(out, "<%02X>", next.size == 1 ? (unsigned char)text.bytes[at] : next.code);
        else
            text_add_bytes(&out->text, text.bytes + at, next.size);
        if (is_unsafe_pair(text.bytes + at))
            text_add(&out->text, " ");
        at += next.size;
    }
    text_add(&out->text, " */");
    free(text.bytes);
}

void emit_string(Writer *out, const char *text) {
    text_add(&out->text, "\"");
    for (const char *at = text; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte == '"' || byte == '\\' || (byte == '?' && at > text && at[-1] == '?'))
            text_add(&out->text, "\\");
        if (byte == '\t' || byte == '\n' || byte == '\r')
            text_add(&out->text, byte == '\t' ? "\\t" : byte == '\n' ? "\\n" : "\\r");
        else if (byte < ' ' || byte > '~')
            emit(out, "\\%03o", byte);
        else
            text_add_bytes(&out->text, at, 1);
    }
    text_add(&out->text, "\"");
}

const char *narrowest_type(int least, int most) {
    if (least >= 0)
        return most <= 255 ? "unsigned char" : most <= 65535 ? "unsigned short" : "int";
    return least >= -127 && most <= 127       ? "signed char"
           : least >= -32767 && most <= 32767 ? "short"
                                              : "int";
}

void emit_array(Writer *out, const char *name, const int *numbers, size_t count) {
    int least = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        least = numbers[i] < least ? numbers[i] : least;
        most = numbers[i] > most ? numbers[i] : most;
    }
    emit(out, "static const %s %s[] = {", narrowest_type(least, most), name);
    for (size_t i = 0, line_start = 0; i < count; i++) {
        if (i == 0 || out->text.length - line_start > LINE_WIDTH) {
            line_start = out->text.length;
            text_add(&out->text, "\n   ");
        }
        char digits[16];
        text_add_bytes(&out->text, digits,
                       (size_t)snprintf(digits, sizeof digits, " %d,", numbers[i]));
    }
    emit(out, "%s\n};\n", count ? "" : "0");
}

/* The line that holds an offset, from 0. */
static size_t line_index(Writer *out, size_t offset) {
    Ints *starts = &out->line_starts;
    for (size_t at = 0; starts->count == 0 || (at > 0 && at <= out->scan->length); at++)
        if (at == 0 || out->scan->source[at - 1] == '\n')
            LIST_PUSH(*starts, (int)at);
    size_t first = 0;
    for (size_t count = starts->count; count > 1; count -= count / 2)
        first += (size_t)starts->items[first + count / 2] <= offset ? count / 2 : 0;
    return first;
}

/* The last #line directive of the source before an offset, or NULL. */
static const LineDirective *directive_before(const YaccScan *scan, size_t offset) {
    const LineDirective *first = scan->line_directives.items;
    for (size_t count = scan->line_directives.count; count > 1; count -= count / 2)
        first += first[count / 2].offset <= offset ? count / 2 : 0;
    return first && first->offset <= offset ? first : NULL;
}

size_t source_line(Writer *out, size_t offset) {
    const LineDirective *directive = directive_before(out->scan, offset);
    size_t index = line_index(out, offset);
    return directive ? directive->line + index - line_index(out, directive->offset) : index + 1;
}

static void point_to_source(Writer *out, size_t offset) {
    const LineDirective *directive = directive_before(out->scan, offset);
    Text path = {0};
    if (directive && directive->file.length > 0)
        decode_literal(directive->file, LITERAL_BYTES, &path);
    size_t line = source_line(out, offset);
    emit(out, "#line %zu ", line ? line : 1);
    emit_string(out, path.bytes ? path.bytes : out->source_path);
    text_add(&out->text, "\n");
    free(path.bytes);
}

static void point_to_output(Writer *out) {
    for (; out->counted < out->text.length; out->counted++)
        out->lines += out->text.bytes[out->counted] == '\n';
    emit(out, "#line %zu ", out->lines + 2);
    emit_string(out, out->path);
    text_add(&out->text, "\n");
}

static void end_line(Writer *out) {
    if (out->text.length > 0 && out->text.bytes[out->text.length - 1] != '\n')
        text_add(&out->text, "\n");
}

void emit_code(Writer *out, Code code) {
    bool has_directives = out->path && code.offset != NOT_IN_SOURCE;
    end_line(out);
    if (has_directives)
        point_to_source(out, code.offset);
    /* In its own column, which the compiler's messages then give. */
    if (code.offset != NOT_IN_SOURCE && code.length > 0 && *code.text != '\n') {
        size_t line = line_index(out, code.offset);
        size_t column = code.offset - (size_t)out->line_starts.items[line];
        emit(out, "%*s", column < DEEPEST_INDENT ? (int)column : DEEPEST_INDENT, "");
    }
    text_add_bytes(&out->text, code.text, code.length);
    end_line(out);
    /* A backslash there would join the next line to the user's last. */
    if (out->text.length >= 2 && out->text.bytes[out->text.length - 2] == '\\')
        text_add(&out->text, "\n");
    if (has_directives)
        point_to_output(out);
}
