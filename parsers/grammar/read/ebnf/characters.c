/* How EBNF writes terminals: quotes, character codes, ranges and classes. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/ebnf/ebnf.h"

#define HEX_DIGITS "0123456789ABCDEFabcdef"

/* More characters than this would drown every table, so they are taken as one terminal. */
enum { MOST_CHARACTERS = 128, LONGEST_CODE = 8 };

/* The length of a #x20 at the start of the text, or 0. */
static size_t code_length(Span text, uint32_t *code) {
    if (text.length < 3 || memcmp(text.start, "#x", 2) != 0)
        return 0;
    char digits[LONGEST_CODE + 1] = {0};
    memcpy(digits, text.start + 2, text.length - 2 < LONGEST_CODE ? text.length - 2 : LONGEST_CODE);
    size_t count = strspn(digits, HEX_DIGITS);
    digits[count] = '\0';
    *code = (uint32_t)strtoul(digits, NULL, 16);
    return count ? count + 2 : 0;
}

static Span rest_of(const Cursor *cursor) {
    return (Span){cursor->source + cursor->at,
                  cursor_at_end(cursor) ? 0 : cursor->length - cursor->at};
}

static const char *closing_quote(const Cursor *cursor) {
    static const char *const pairs[][2] = {{"'", "'"}, {"\"", "\""}, {"`", "`"},
                                           {"‘", "’"}, {"“", "”"},   {"”", "”"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (cursor_sees(cursor, pairs[i][0]))
            return pairs[i][1];
    return NULL;
}

/* Most dialects have no escapes, so "\" is a backslash; yet "\"", "\\", """" and """ all occur. */
static bool escapes_next(const Cursor *cursor, size_t at) {
    char quote = cursor_peek(cursor, 0), first = cursor_peek(cursor, at);
    char next = cursor_peek(cursor, at + 1), after = cursor_peek(cursor, at + 2);
    if (first == '\\' && next == quote)
        return after == quote || (at > 1 && isalnum((unsigned char)after));
    return first == next && (first == '\\' || (first == quote && after == quote));
}

bool take_ebnf_terminal(Cursor *cursor, Text *text) {
    uint32_t code;
    size_t at = code_length(rest_of(cursor), &code);
    const char *closing = closing_quote(cursor);
    if (!at && !closing)
        return false;
    text->length = 0;
    text_add(text, "");
    if (at) {
        add_printable_character(text, code);
        return cursor_advance(cursor, at).length;
    }
    Span rest = rest_of(cursor);
    size_t width = strlen(closing);
    bool is_tripled = cursor_peek(cursor, 1) == *closing && cursor_peek(cursor, 2) == *closing &&
                      cursor_peek(cursor, 3) != *closing;
    for (at = width; at + width <= rest.length && rest.start[at] != '\n';) {
        if (escapes_next(cursor, at))
            at++;
        else if (memcmp(rest.start + at, closing, width) == 0 && !(is_tripled && at == 1))
            return cursor_advance(cursor, at + width).length;
        size_t size = utf8_decode(rest.start + at, rest.length - at).size;
        add_printable_span(text, (Span){rest.start + at, size});
        at += size;
    }
    return add_error(cursor->messages, cursor->at, "this quote is not closed");
}

/* A line break and the indentation after it become one space. */
static void add_on_one_line(Text *text, Span span) {
    for (size_t at = 0; at < span.length;) {
        size_t end = span_find(span, at, "\n");
        add_printable_span(text, (Span){span.start + at, end - at});
        text_add(text, end < span.length ? " " : "");
        at = end;
        while (at < span.length && is_one_of(span.start[at], " \t\n"))
            at++;
    }
}

void push_opaque_terminal(EbnfParser *parser, size_t end) {
    Desugarer *desugarer = &parser->desugarer;
    size_t offset = desugarer->cursor.at;
    parser->text.length = 0;
    add_on_one_line(&parser->text, cursor_advance(&desugarer->cursor, end - offset));
    Span name = {parser->text.bytes, parser->text.length};
    desugar_push(desugarer, collect_symbol(&desugarer->collector, KIND_STRING, name, offset));
}

typedef struct {
    uint32_t list[MOST_CHARACTERS];
    size_t count;
    bool is_unlisted; /* there are too many, or they are not spelled out */
} Characters;

static void add_range(Characters *set, uint32_t from, uint32_t to) {
    set->is_unlisted |= to < from || to - from >= MOST_CHARACTERS;
    for (uint32_t step = 0; !set->is_unlisted && step <= to - from; step++) {
        size_t at = 0;
        while (at < set->count && set->list[at] != from + step)
            at++;
        set->is_unlisted = at == MOST_CHARACTERS;
        if (at == set->count && !set->is_unlisted)
            set->list[set->count++] = from + step;
    }
}

/* Takes the text up to the offset `end`, which stands for those characters. */
static void push_characters(EbnfParser *parser, const Characters *set, size_t end) {
    Desugarer *desugarer = &parser->desugarer;
    size_t start = desugarer->stack.count, offset = desugarer->cursor.at;
    parser->found.has_operators = parser->found.has_classes = true;
    if (set->is_unlisted) {
        push_opaque_terminal(parser, end);
        if (desugarer->collector.builder.symbols.items[desugarer->stack.items[start]].offset ==
            offset)
            give_hint(desugarer->cursor.messages, MESSAGE_NOTE, offset,
                      "read %s as one terminal, distinct from all others", parser->text.bytes);
        return;
    }
    cursor_advance(&desugarer->cursor, end - offset);
    for (size_t i = 0; i < set->count; i++) {
        parser->text.length = 0;
        add_printable_character(&parser->text, set->list[i]);
        Span name = {parser->text.bytes, parser->text.length};
        desugar_push_choice(desugarer, start,
                            collect_symbol(&desugarer->collector, KIND_LITERAL, name, offset));
    }
}

/* One character: quoted, as a code, or a bare letter or digit. */
static bool take_character(Cursor *cursor, Text *text, uint32_t *code) {
    size_t length = code_length(rest_of(cursor), code);
    if (!length && cursor_name_length(cursor, 0, "") == 1) {
        *code = (unsigned char)cursor_peek(cursor, 0);
        length = 1;
    }
    if (length)
        return cursor_advance(cursor, length).length;
    if (!take_ebnf_terminal(cursor, text) || text->length == 0)
        return false;
    Utf8Char character = utf8_decode(text->bytes, text->length);
    *code = character.code;
    return character.size == text->length;
}

/* Also "a" | ... | "z", as textbooks have it, and "a" - "z", which as an exception would be idle.
 */
bool read_character_range(EbnfParser *parser) {
    Cursor ahead = parser->desugarer.cursor;
    bool is_bare = cursor_name_length(&ahead, 0, "");
    uint32_t from, to;
    if (!take_character(&ahead, &parser->text, &from))
        return false;
    /* x - "a" - "z" leaves out two characters, and x - "a"-"z" a range. */
    if (parser->desugarer.cursor.at == parser->exception_start && cursor_sees(&ahead, "- "))
        return false;
    bool has_bar = cursor_take(&ahead, "|");
    bool has_dots =
        cursor_take(&ahead, "...") || cursor_take(&ahead, "..") || cursor_take(&ahead, "…");
    if (!has_dots &&
        (has_bar || is_bare || !cursor_take(&ahead, "-") || cursor_name_length(&ahead, 0, "")))
        return false;
    if (has_bar)
        cursor_take(&ahead, "|");
    if (!take_character(&ahead, &parser->text, &to) || to <= from)
        return false;
    if (!has_dots && !cursor_sees(&parser->desugarer.cursor, "#") &&
        (from >= 0x80 || to >= 0x80 || !isalnum((int)from) || !isalnum((int)to)))
        return false;
    Characters set = {0};
    add_range(&set, from, to);
    parser->found.has_quotes |= !is_bare;
    parser->found.quotes_by_choice |= !is_bare;
    push_characters(parser, &set, ahead.last_end);
    return true;
}

/* Takes one character off the front of a class's contents. */
static uint32_t take_member(Span *rest, Characters *set) {
    uint32_t code;
    size_t length = code_length(*rest, &code);
    char escaped = rest->length > 1 && rest->start[0] == '\\' ? rest->start[1] : '\0';
    if (is_one_of(escaped, "tnr\\[]-^./")) {
        code = escaped == 't' ? '\t' : escaped == 'n' ? '\n' : escaped == 'r' ? '\r' : escaped;
        length = 2;
    } else if (!length) {
        Utf8Char character = utf8_decode(rest->start, rest->length);
        set->is_unlisted |= isalnum((unsigned char)escaped) || character.code == UTF8_INVALID;
        code = character.code;
        length = character.size;
    }
    *rest = (Span){rest->start + length, rest->length - length};
    return code;
}

static Characters class_members(Span rest) {
    Characters set = {.is_unlisted = rest.start[0] == '^'};
    while (rest.length > 0) {
        uint32_t from = take_member(&rest, &set), to = from;
        if (rest.length > 1 && rest.start[0] == '-') {
            rest = (Span){rest.start + 1, rest.length - 1};
            to = take_member(&rest, &set);
        }
        add_range(&set, from, to);
    }
    return set;
}

static int alphabet_of(char c) {
    return c >= 'a' && c <= 'z' ? 1 : c >= 'A' && c <= 'Z' ? 2 : c >= '0' && c <= '9' ? 3 : 0;
}

/* As in a-z_, as opposed to the hyphen in else-part. */
static bool has_range(Span text) {
    for (size_t at = 0; at + 2 < text.length && !is_one_of(text.start[at], "'\"<"); at++) {
        const char *from = text.start + at;
        int alphabet = alphabet_of(*from);
        if (alphabet && from[1] == '-' && alphabet_of(from[2]) == alphabet && *from < from[2] &&
            (at == 0 || alphabet_of(from[-1]) != alphabet) &&
            (at + 3 == text.length || alphabet_of(from[3]) != alphabet || from[4] == '-'))
            return true;
    }
    return false;
}

/* Whether a backslash or a #x20 comes before any quote. */
static bool has_escape(Span text) {
    for (size_t at = 0; at < text.length && !is_one_of(text.start[at], "'\""); at++)
        if (text.start[at] == '\\' ||
            code_length((Span){text.start + at, text.length - at}, &(uint32_t){0}))
            return true;
    return false;
}

/* Whether brackets hold a set of characters rather than something optional. */
static bool is_class(const EbnfParser *parser, Span inside) {
    const Dialect *dialect = parser->dialect;
    const Cursor *cursor = &parser->desugarer.cursor;
    char first = inside.start[0];
    if (interner_find(&dialect->defined, inside.start, inside.length) >= 0)
        return false;
    if (is_one_of(first, "'\"")) /* ["'] opens a quote that it never closes; [']'] does not */
        return !memchr(inside.start + 1, first, inside.length - 1) &&
               cursor_peek(cursor, inside.length + 2) != first;
    if (has_range(inside) || (dialect->has_quotes && (first == '^' || has_escape(inside))))
        return true;
    if (!dialect->has_quotes || memchr(inside.start, ' ', inside.length))
        return false;
    if (!cursor_name_length(cursor, 1, ""))
        return !is_one_of(first, "([{<`") && !(first & 0x80);
    /* That leaves [eE] against [NEWLINE]. The W3C writes an option with ?. */
    return (dialect->has_postfix || dialect->has_classes) &&
           strcmp(parser->found.definer, "::=") == 0 && inside.length > 1 &&
           cursor_name_length(cursor, 1, "") == inside.length &&
           !memchr(inside.start, '_', inside.length);
}

/* [else], [;] and [+|-] are options in some files and sets of characters in others. */
static bool could_be_optional(const Cursor *cursor, Span inside) {
    if (cursor_name_length(cursor, 1, "") == inside.length)
        return inside.length > 2;
    return inside.length == 1 ||
           (inside.length > 2 && inside.start[0] != '^' && inside.start[1] == '|');
}

bool read_character_class(EbnfParser *parser) {
    Cursor *cursor = &parser->desugarer.cursor;
    size_t end = cursor_sees(cursor, "[") ? cursor_find_on_line(cursor, 1, "]") : 0;
    if (end > 1 && cursor_peek(cursor, end - 1) == '\\' && cursor_peek(cursor, end - 2) != '\\') {
        size_t later = cursor_find_on_line(cursor, end + 1, "]");
        size_t blank = cursor_find_on_line(cursor, end + 1, " ");
        end = later && (!blank || later < blank) ? later : end;
    }
    Span inside = {cursor->source + cursor->at + 1, end - 1};
    if (end < 2 || !is_class(parser, inside))
        return false;
    if (could_be_optional(cursor, inside))
        give_hint(cursor->messages, MESSAGE_NOTE, cursor->at,
                  "read [%.*s] as one of those characters; if it is optional, put spaces inside "
                  "and quote any punctuation",
                  (int)inside.length, inside.start);
    Characters set = class_members(inside);
    push_characters(parser, &set, cursor->at + end + 1);
    return true;
}
