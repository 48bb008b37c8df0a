/* Names and literals, and the entry for each. */
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/read/antlr/outline.h"

bool is_token_name(Span name) {
    Utf8Char first = name.length ? utf8_decode(name.start, name.length) : (Utf8Char){0};
    bool is_capital = first.code >= 'A' && first.code <= 'Z';
    CharSet capitals = {0};
    if (first.code >= 0x80)
        charset_add_property(&capitals, "Lu", strlen("Lu"));
    for (size_t i = 0; i < capitals.count; i++)
        is_capital |= capitals.items[i].first <= first.code && first.code <= capitals.items[i].last;
    free(capitals.items);
    return is_capital;
}

/* \uXXXX or \u{X...}, from after the u. */
static uint32_t read_code_point(Cursor *cursor, size_t *ahead) {
    size_t start = *ahead - strlen("\\u"), digits = 0;
    bool has_braces = cursor_peek(cursor, *ahead) == '{';
    char hexadecimal[8] = "";
    for (*ahead += has_braces; digits < (has_braces ? 7 : 4) &&
                               is_one_of(cursor_peek(cursor, *ahead), "0123456789ABCDEFabcdef");)
        hexadecimal[digits++] = cursor_peek(cursor, (*ahead)++);
    uint32_t code = (uint32_t)strtoul(hexadecimal, NULL, 16);
    bool is_whole = has_braces ? digits > 0 && cursor_peek(cursor, (*ahead)++) == '}' : digits == 4;
    if (is_whole && code < UTF8_INVALID)
        return code;
    add_error(cursor->messages, cursor->at + start,
              "\\u takes four hexadecimal digits, or a code up to 10FFFF in braces");
    return 0;
}

uint32_t read_character(Cursor *cursor, size_t *ahead) {
    static const char letters[] = "bfnrt";
    bool is_escaped = cursor_peek(cursor, *ahead) == '\\';
    size_t at = cursor->at + (*ahead += is_escaped);
    if (at >= cursor->length)
        return 0;
    Utf8Char next = utf8_decode(cursor->source + at, cursor->length - at);
    *ahead += next.size;
    if (is_escaped && next.code == 'u')
        return read_code_point(cursor, ahead);
    if (is_escaped && is_one_of(cursor->source[at], letters))
        return (uint32_t) "\b\f\n\r\t"[strchr(letters, cursor->source[at]) - letters];
    return next.code;
}

bool take_literal(Cursor *cursor, Ints *codes) {
    if (!cursor_sees(cursor, "'"))
        return false;
    size_t length = quoted_length((Span){cursor->source, cursor->length}, cursor->at, false);
    if (!length)
        return add_error(cursor->messages, cursor->at, "this quote is not closed");
    codes->count = 0;
    for (size_t ahead = 1; ahead < length - 1 && !cursor_at_end(cursor);)
        LIST_PUSH(*codes, (int)read_character(cursor, &ahead));
    cursor_advance(cursor, length);
    return !cursor->messages->has_error;
}

int entry_for_name(Outline *outline, Span name) {
    int entry = intern(&outline->keys, name.start, name.length);
    if ((size_t)entry == outline->entries.count)
        LIST_PUSH(outline->entries, (Entry){outline->keys.keys.items[entry].bytes, .twin = NO_ENTRY,
                                            .definition = NO_ENTRY});
    return entry;
}

static bool has_codes(const Entry *entry, const Ints *codes) {
    return entry->codes->count == codes->count &&
           memcmp(entry->codes->items, codes->items, codes->count * sizeof(int)) == 0;
}

/* Its key is a quote and its text. '\n' and '\\n' print alike, so the later of such gets a prime.
 */
static int entry_for_literal(Outline *outline, const Ints *codes) {
    Text key = {0};
    text_add(&key, "'");
    for (size_t i = 0; i < codes->count; i++)
        add_printable_character(&key, (uint32_t)codes->items[i]);
    int number = entry_for_name(outline, (Span){key.bytes, key.length});
    while (outline->entries.items[number].codes &&
           !has_codes(&outline->entries.items[number], codes)) {
        text_add(&key, "′");
        number = entry_for_name(outline, (Span){key.bytes, key.length});
    }
    Entry *entry = &outline->entries.items[number];
    if (!entry->codes) {
        Ints copy = {arena_copy(&outline->arena, codes->items, codes->count * sizeof(int)),
                     codes->count, 0};
        entry->codes = arena_copy(&outline->arena, &copy, sizeof copy);
        entry->name++;
    }
    free(key.bytes);
    return number;
}

int take_entry(Outline *outline, Cursor *cursor) {
    size_t offset = cursor->at;
    if (!take_literal(cursor, &outline->codes)) {
        Span name = cursor_take_name(cursor, "");
        return name.length ? entry_for_name(outline, name) : NO_ENTRY;
    }
    if (outline->codes.count > 0)
        return entry_for_literal(outline, &outline->codes);
    add_error(cursor->messages, offset, "a literal cannot be empty");
    return NO_ENTRY;
}
