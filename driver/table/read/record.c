#include "driver/table/read/record.h"

#include <string.h>

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

bool opens_cell(const char *text, const char *quote, Delimiters delimiters) {
    while (quote > text && is_blank(quote[-1]) && quote[-1] != delimiters.separator)
        quote--;
    return quote == text || quote[-1] == delimiters.separator || quote[-1] == delimiters.newline;
}

/* The quote that closes the one at `at`, or `end`. Two in a row stand for one. */
static const char *closing_quote(const char *at, const char *end) {
    while ((at = memchr(at + 1, '"', (size_t)(end - at - 1))) && at + 1 < end && at[1] == '"')
        at++;
    return at ? at : end;
}

/* The same, unless that quote is lines away and in the middle of a cell. Then it most likely opens
 * a later row's cell, and taking it would silently join the rows between into one. */
static const char *end_of_quotes(const char *at, const char *end, Delimiters delimiters) {
    const char *quote = closing_quote(at, end), *next = quote + (quote < end);
    while (next < end && *next != delimiters.separator && is_blank(*next))
        next++;
    bool ends_cell = next == end || *next == delimiters.separator || *next == '\r' || *next == '\n';
    return ends_cell || !memchr(at, delimiters.newline, (size_t)(quote - at)) ? quote : end;
}

/* Hops from quote to quote, so a text with none costs one search. */
size_t whole_records(Span text, Delimiters delimiters) {
    const char *end = text.start + text.length, *whole = text.start;
    for (const char *at = text.start; at < end;) {
        const char *quote = memchr(at, '"', (size_t)(end - at)), *last = quote ? quote : end;
        while (last > at && last[-1] != delimiters.newline)
            last--;
        whole = last > at ? last : whole;
        if (!quote)
            break;
        at = opens_cell(text.start, quote, delimiters) ? end_of_quotes(quote, end, delimiters)
                                                       : quote;
        at += at < end;
    }
    return (size_t)(whole - text.start);
}

bool take_record(Span *text, Delimiters delimiters, size_t most, Record *record) {
    const char *end = text->start + text->length, *cell = text->start, *at = cell;
    record->cells.count = 0;
    for (; at < end && *at != delimiters.newline; at++) {
        if (*at == '"' && opens_cell(cell, at, delimiters)) {
            if ((at = end_of_quotes(at, end, delimiters)) == end)
                return false;
        } else if (*at == delimiters.separator && record->cells.count < most) {
            LIST_PUSH(record->cells, (Span){cell, (size_t)(at - cell)});
            cell = at + 1;
        }
    }
    if (at == end)
        return false;
    const char *last = at > cell && at[-1] == '\r' ? at - 1 : at;
    LIST_PUSH(record->cells, (Span){cell, (size_t)(last - cell)});
    record->text = (Span){text->start, (size_t)(last - text->start)};
    *text = (Span){at + 1, (size_t)(end - at - 1)};
    return true;
}

Span without_blanks(Span text) {
    while (text.length > 0 && is_blank(text.start[0]))
        text = (Span){text.start + 1, text.length - 1};
    while (text.length > 0 && is_blank(text.start[text.length - 1]))
        text.length--;
    return text;
}

Span cell_text(Span cell, Text *scratch) {
    cell = without_blanks(cell);
    if (cell.length < 2 || cell.start[0] != '"' ||
        closing_quote(cell.start, cell.start + cell.length) != cell.start + cell.length - 1)
        return cell;
    Span inside = {cell.start + 1, cell.length - 2};
    if (!memchr(inside.start, '"', inside.length))
        return inside;
    scratch->length = 0;
    for (size_t at = 0; at < inside.length; at += 1 + (inside.start[at] == '"'))
        text_add_bytes(scratch, inside.start + at, 1);
    return (Span){scratch->bytes, scratch->length};
}

size_t count_byte(Span text, char byte) {
    size_t count = 0;
    for (const char *at = text.start, *end = at + text.length;
         (at = memchr(at, byte, (size_t)(end - at))); at++)
        count++;
    return count;
}

bool is_void(Span text, char separator) {
    for (const char *at = text.start, *end = at + text.length; at < end; at++) {
        if (*at == '"' && at + 1 < end && at[1] == '"' && (at + 2 == end || at[2] != '"'))
            at++;
        else if (*at != separator && *at != '\r' && !is_blank(*at))
            return false;
    }
    return true;
}
