/* Patterns as text again: the second half of syntax.h. */
#include <stdlib.h>
#include <string.h>

#include "lexer/patterns/syntax.h"

typedef enum { IN_CHOICE, IN_SEQUENCE, IN_REPEAT } Context;

static bool is_among(uint32_t code, const char *set) {
    return code > 0 && code < 0x80 && strchr(set, (int)code);
}

void add_shown_character(Text *text, uint32_t code, const char *specials) {
    static const char controls[] = "\n\t\r\f\v";
    char bytes[UTF8_MAX_BYTES];
    if (is_among(code, controls))
        text_format(text, "\\%c", "ntrfv"[strchr(controls, (int)code) - controls]);
    else if (code < 0x80 && is_control_character(code))
        text_format(text, "\\x%02x", code);
    else if (is_control_character(code) || code == 0xA0 || (code >= 0xD7FF && code <= 0xF8FF) ||
             code == 0xFEFF || code >= 0xFFFE)
        text_format(text, "\\u{%X}", code < LAST_CHARACTER ? code : LAST_CHARACTER - 1);
    else if (is_among(code, specials))
        text_format(text, "\\%c", (char)code);
    else
        text_add_bytes(text, bytes, utf8_encode(code, bytes));
}

void add_shown_text(Text *text, const char *bytes, size_t length) {
    enum { LONGEST_QUOTE = 30 };
    size_t at = 0;
    for (int count = 0; at < length && count < LONGEST_QUOTE; count++) {
        Utf8Char character = utf8_decode(bytes + at, length - at);
        if (character.code == UTF8_INVALID)
            text_format(text, "\\x%02X", (unsigned char)bytes[at]);
        else
            add_shown_character(text, character.code, "");
        at += character.size;
    }
    text_add(text, at < length ? "…" : "");
}

static void add_character(Text *text, uint32_t code, const char *specials, bool over_bytes) {
    if (over_bytes && code >= 0x80)
        text_format(text, "\\x%02x", code);
    else
        add_shown_character(text, code, specials);
}

static void add_ranges(Text *text, const CharRange *ranges, size_t count, bool over_bytes) {
    uint32_t last = over_bytes ? 0xFF : LAST_CHARACTER;
    CharSet set = {0};
    for (size_t i = 0; i < count && ranges[i].first <= last; i++)
        LIST_PUSH(set, ranges[i]);
    bool is_inverted = set.count > 0 && set.items[set.count - 1].last >= last &&
                       (set.items[0].first == 0 || !over_bytes);
    if (is_inverted)
        charset_invert(&set);
    if (set.count == 0 || set.items[0].first > last) {
        text_add(text, over_bytes    ? is_inverted ? "[\\x00-\\xff]" : "[^\\x00-\\xff]"
                       : is_inverted ? "[\\s\\S]"
                                     : "[^\\s\\S]");
        free(set.items);
        return;
    }
    text_add(text, is_inverted ? "[^" : "[");
    for (const CharRange *range = set.items; range < set.items + set.count && range->first <= last;
         range++) {
        add_character(text, range->first, "\\]-^[", over_bytes);
        text_add(text, range->last > range->first + 1 ? "-" : "");
        if (range->last > range->first)
            add_character(text, range->last < last ? range->last : last, "\\]-^[", over_bytes);
    }
    text_add(text, "]");
    free(set.items);
}

/* Adds the plain characters that the parts start with, in quotes, and returns how many. */
static int add_quoted(Text *text, const Pattern *const *parts, int count, bool over_bytes) {
    int length = 0;
    text_add(text, "\"");
    for (; length < count && is_one_character(parts[length]); length++)
        add_character(text, parts[length]->ranges->first, "\\\"", over_bytes);
    text_add(text, "\"");
    return length;
}

static void add_count(Text *text, const Pattern *repeat) {
    if (repeat->most == UNBOUNDED && repeat->least <= 1)
        text_add(text, repeat->least ? "+" : "*");
    else if (repeat->most == 1 && repeat->least == 0)
        text_add(text, "?");
    else if (repeat->most == UNBOUNDED || repeat->most == repeat->least)
        text_format(text, "{%d%s}", repeat->least, repeat->most == UNBOUNDED ? "," : "");
    else
        text_format(text, "{%d,%d}", repeat->least, repeat->most);
    text_add(text, repeat->is_lazy ? "?" : "");
}

static void add_in(Text *text, const Lexicon *lexicon, const Pattern *pattern, bool over_bytes,
                   Context context) {
    bool has_brackets = pattern->kind == PATTERN_CHOICE ? context > IN_CHOICE
                                                        : pattern->parts && context == IN_REPEAT;
    text_add(text, has_brackets ? "(" : "");
    if (pattern->kind == PATTERN_END)
        text_add(text, "<<EOF>>");
    else if (pattern->kind == PATTERN_CALL)
        text_format(text, "{%s}",
                    (const char *)lexicon->fragment_names.keys.items[pattern->fragment].bytes);
    else if (is_one_character(pattern) || (pattern->kind != PATTERN_SET && pattern->count == 0))
        add_quoted(text, &pattern, 1, over_bytes);
    else if (pattern->kind == PATTERN_SET)
        add_ranges(text, pattern->ranges, (size_t)pattern->count, over_bytes);
    Context inner = pattern->kind == PATTERN_CHOICE     ? IN_CHOICE
                    : pattern->kind == PATTERN_SEQUENCE ? IN_SEQUENCE
                                                        : IN_REPEAT;
    for (int i = 0; pattern->parts && i < pattern->count;) {
        text_add(text, i > 0 && inner == IN_CHOICE ? "|" : "");
        if (inner == IN_SEQUENCE && is_one_character(pattern->parts[i]))
            i += add_quoted(text, pattern->parts + i, pattern->count - i, over_bytes);
        else
            add_in(text, lexicon, pattern->parts[i++], over_bytes, inner);
    }
    if (pattern->kind == PATTERN_REPEAT)
        add_count(text, pattern);
    text_add(text, has_brackets ? ")" : "");
}

void add_pattern(Text *text, const Lexicon *lexicon, const Pattern *pattern, bool over_bytes) {
    add_in(text, lexicon, pattern, over_bytes, IN_CHOICE);
}
