#include "driver/io/diagnostic.h"

#include <stdlib.h>
#include <string.h>

#include "driver/io/terminal.h"
#include "lexer/utf8.h"

/* A longer line is cut to this many characters around the caret. */
enum { WINDOW = 72, AFTER_CARET = 24 };

static const char ellipsis[] = "...";

/* The offset `count` characters after `at`, or the end of the line. */
static size_t advance(Place place, size_t at, size_t count) {
    size_t room = place.length - at;
    size_t ascii = ascii_prefix(place.text + at, count < room ? count : room);
    for (at += ascii, count -= ascii; count > 0 && at < place.length; count--)
        at += utf8_decode(place.text + at, place.length - at).size;
    return at;
}

/* The offset `count` characters before `at`, or the start of the line. */
static size_t retreat(Place place, size_t at, size_t count) {
    for (; count > 0 && at > 0; count--) {
        size_t size = at < UTF8_MAX_BYTES ? at : UTF8_MAX_BYTES;
        while (size > 1 && utf8_decode(place.text + at - size, size).size != size)
            size--;
        at -= size;
    }
    return at;
}

static void print_excerpt(FILE *out, Place place, Style colour) {
    size_t caret =
        place.offset ? place.offset : advance(place, 0, place.column > 0 ? place.column - 1 : 0);
    bool fits = advance(place, 0, WINDOW) == place.length;
    size_t start = fits ? 0 : retreat(place, caret, WINDOW - AFTER_CARET);
    size_t end = advance(place, start, WINDOW);
    const char *opening = start > 0 ? ellipsis : "";

    int margin = fprintf(out, "%5zu", place.line);
    fprintf(out, " | %s", opening);
    write_visible(out, place.text + start, end - start);
    fprintf(out, "%s\n", end < place.length ? ellipsis : "");
    size_t indent = strlen(opening) + display_width(place.text + start, caret - start);
    fprintf(out, "%*s | %*s%s^%s\n", margin, "", (int)indent, "", style(out, colour),
            style(out, STYLE_PLAIN));
}

void print_diagnostic(FILE *out, Place place, Severity severity, const char *message) {
    static const char *const labels[] = {"error", "warning", "note"};
    Style colour = severity == SEVERITY_ERROR ? STYLE_BAD : STYLE_NOTE;
    fputs(style(out, STYLE_BOLD), out);
    write_message(out, place.source);
    if (place.line > 0)
        fprintf(out, ":%zu:%zu", place.line, place.column);
    fprintf(out, ": %s%s:%s ", style(out, colour), labels[severity], style(out, STYLE_PLAIN));
    write_message(out, message);
    fputc('\n', out);
    if (place.text)
        print_excerpt(out, place, colour);
}

Place place_in_text(const char *source, const char *text, size_t length, size_t line,
                    size_t column) {
    Place place = {.source = source, .line = line, .column = column};
    const char *end = text + length;
    for (size_t number = 1; number <= line; number++) {
        const char *line_end = memchr(text, '\n', (size_t)(end - text));
        if (number == line) {
            place.text = text;
            place.length = (size_t)((line_end ? line_end : end) - text);
        }
        if (!line_end)
            break;
        text = line_end + 1;
    }
    return place;
}

void print_note(const char *source, char *text) {
    if (text)
        print_diagnostic(stderr, (Place){.source = source}, SEVERITY_NOTE, text);
    free(text);
}
