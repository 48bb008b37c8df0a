#include "parsers/grammar/read/common/cursor.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/literal.h"

/* Bounding each look ahead keeps a file of one huge line from taking quadratic time. */
enum { LONGEST_LOOK = 400, LONGEST_SHOWN = 40 };

char cursor_peek(const Cursor *cursor, size_t ahead) {
    bool is_there = cursor->at + ahead < cursor->length && !cursor->messages->has_error;
    return is_there ? cursor->source[cursor->at + ahead] : '\0';
}

bool cursor_at_end(const Cursor *cursor) {
    return cursor->at >= cursor->length || cursor->messages->has_error;
}

static bool sees_at(const Cursor *cursor, size_t ahead, const char *text) {
    for (; *text; text++)
        if (cursor_peek(cursor, ahead++) != *text)
            return false;
    return true;
}

bool cursor_sees(const Cursor *cursor, const char *text) {
    return sees_at(cursor, 0, text);
}

static Utf8Char character_at(const Cursor *cursor, size_t ahead) {
    unsigned char byte = (unsigned char)cursor_peek(cursor, ahead);
    size_t at = cursor->at + ahead;
    return byte < 0x80 ? (Utf8Char){byte, 1}
                       : utf8_decode(cursor->source + at, cursor->length - at);
}

/* Past ASCII, all is taken for a letter but the blocks of punctuation, arrows and operators. */
static bool is_name_character(uint32_t code) {
    if (code < 0x80)
        return ((code | 0x20) >= 'a' && (code | 0x20) <= 'z') || (code >= '0' && code <= '9') ||
               code == '_';
    bool is_subscript = code >= U'₀' && code <= U'ₜ';
    bool is_punctuation = code < U'À' || code == U'×' || code == U'÷' ||
                          (code >= 0x2000 && code < 0x3040) || (code >= 0xFE00 && code <= 0xFFFF);
    return code != UTF8_INVALID && (is_subscript || !is_punctuation);
}

size_t cursor_name_length(const Cursor *cursor, size_t ahead, const char *inner) {
    size_t end = ahead;
    while (is_name_character(character_at(cursor, end).code) ||
           (end > ahead && is_one_of(cursor_peek(cursor, end), inner) &&
            is_name_character(character_at(cursor, end + 1).code)))
        end += character_at(cursor, end).size;
    return end - ahead;
}

size_t cursor_find_on_line(const Cursor *cursor, size_t ahead, const char *text) {
    for (; ahead < LONGEST_LOOK && cursor_peek(cursor, ahead); ahead++) {
        if (sees_at(cursor, ahead, text))
            return ahead;
        if (cursor_peek(cursor, ahead) == '\n')
            break;
    }
    return 0;
}

static Span text_of(const Cursor *cursor) {
    return (Span){cursor->source, cursor->length};
}

/* The helpers from here to skip_space() move by bytes, and leave the cursor inside a token. */
static bool step_over(Cursor *cursor, const char *text) {
    bool is_there = cursor_sees(cursor, text);
    cursor->at += is_there ? strlen(text) : 0;
    return is_there;
}

static void step_to(Cursor *cursor, const char *text) {
    cursor->at = span_find(text_of(cursor), cursor->at, text);
}

static void step_over_nested_comment(Cursor *cursor) {
    size_t opening = cursor->at, depth = 0;
    do {
        if (step_over(cursor, "(*"))
            depth++;
        else if (step_over(cursor, "*)"))
            depth--;
        else if (!step_over(cursor, "'(*'") && !step_over(cursor, "\"(*\""))
            cursor->at++;
    } while (depth > 0 && !cursor_at_end(cursor));
    if (depth > 0)
        add_error(cursor->messages, opening, "this comment is not closed");
}

static bool sees_line_comment(const Cursor *cursor) {
    bool is_code =
        cursor_sees(cursor, "#x") && is_one_of(cursor_peek(cursor, 2), "0123456789ABCDEFabcdef");
    unsigned style = cursor_sees(cursor, "//")              ? COMMENTS_SLASHES
                     : cursor_sees(cursor, "#") && !is_code ? COMMENTS_HASH
                                                            : 0;
    return cursor->comments & style ||
           (style && cursor->comments & COMMENTS_WHOLE_LINE && cursor->starts_line);
}

static bool step_over_comment(Cursor *cursor) {
    size_t opening = cursor->at;
    bool is_iso = cursor->comments & COMMENTS_ISO && !is_one_of(cursor_peek(cursor, 2), "|)");
    if (sees_line_comment(cursor)) {
        step_to(cursor, "\n");
    } else if (cursor->comments & COMMENTS_BLOCK && step_over(cursor, "/*")) {
        step_to(cursor, "*/");
        if (!step_over(cursor, "*/"))
            add_error(cursor->messages, opening, "this comment is not closed");
    } else if (cursor_sees(cursor, "(*") && cursor->comments & COMMENTS_OCAML) {
        CodeEnd end = find_code_end(text_of(cursor), opening + 2, "(*", "*)", CODE_OCAML);
        cursor->at = end.is_closed ? end.offset : cursor->length;
        if (!end.is_closed)
            add_error(cursor->messages, opening, "this comment is not closed");
    } else if (cursor_sees(cursor, "(*") && is_iso) {
        step_over_nested_comment(cursor);
    }
    return cursor->at > opening;
}

static void skip_space(Cursor *cursor) {
    while (!cursor_at_end(cursor)) {
        Utf8Char next = character_at(cursor, 0);
        cursor->starts_line |= next.code == '\n';
        if (next.code == '\n' || is_blank(next.code))
            cursor->at += next.size;
        else if (step_over_comment(cursor))
            cursor->after_comment = true;
        else
            return;
    }
}

Cursor cursor_new(const char *source, size_t length, unsigned comments, Messages *messages) {
    Cursor cursor = {source, length, messages, comments, .starts_line = true};
    skip_space(&cursor);
    return cursor;
}

Span cursor_advance(Cursor *cursor, size_t length) {
    Span token = {cursor->source + cursor->at, length};
    cursor->last_end = cursor->at += length;
    cursor->starts_line = cursor->after_comment = false;
    skip_space(cursor);
    return token;
}

void cursor_skip_line(Cursor *cursor) {
    size_t end = span_find(text_of(cursor), cursor->at, "\n");
    cursor_advance(cursor, end - cursor->at);
}

bool cursor_take(Cursor *cursor, const char *text) {
    return cursor_sees(cursor, text) && cursor_advance(cursor, strlen(text)).length;
}

bool cursor_take_word(Cursor *cursor, const char *word) {
    return cursor_sees(cursor, word) && !cursor_name_length(cursor, strlen(word), "") &&
           cursor_take(cursor, word);
}

Span cursor_take_name(Cursor *cursor, const char *inner) {
    size_t length = cursor_name_length(cursor, 0, inner);
    return length ? cursor_advance(cursor, length) : (Span){cursor->source + cursor->at, 0};
}

bool cursor_take_literal(Cursor *cursor, Text *text) {
    if (!is_one_of(cursor_peek(cursor, 0), "'\""))
        return false;
    size_t length = quoted_length(text_of(cursor), cursor->at, false);
    if (!length)
        return add_error(cursor->messages, cursor->at, "this quote is not closed");
    decode_literal((Span){cursor->source + cursor->at, length}, LITERAL_PRINTABLE, text);
    cursor_advance(cursor, length);
    return true;
}

bool cursor_expected(Cursor *cursor, const char *what) {
    if (cursor_at_end(cursor))
        return add_error(cursor->messages, cursor->last_end, "expected %s, found the end", what);
    if (character_at(cursor, 0).code == UTF8_INVALID)
        return add_error(cursor->messages, cursor->at,
                         "this byte is not UTF-8; name the file's encoding with --encoding");
    size_t sign = cursor_sees(cursor, "%"), length = sign + cursor_name_length(cursor, sign, "");
    Span found = {cursor->source + cursor->at, length ? length : character_at(cursor, 0).size};
    if (found.length > LONGEST_SHOWN)
        found.length = utf8_valid_prefix(found.start, LONGEST_SHOWN);
    Text shown = {0};
    add_printable_span(&shown, found);
    add_error(cursor->messages, cursor->at, "expected %s, found '%s'", what, shown.bytes);
    free(shown.bytes);
    return false;
}

bool cursor_expect(Cursor *cursor, const char *text) {
    if (cursor_take(cursor, text))
        return true;
    char *quoted = format_string("'%s'", text);
    cursor_expected(cursor, quoted);
    free(quoted);
    return false;
}

bool cursor_unclosed(Cursor *cursor, size_t opening, size_t length) {
    return add_error(cursor->messages, opening, "this %.*s is not closed", (int)length,
                     cursor->source + opening);
}

bool cursor_skip_code(Cursor *cursor, const char *opening, const char *closing,
                      CodeLanguage language) {
    if (!cursor_sees(cursor, opening))
        return false;
    CodeEnd end =
        find_code_end(text_of(cursor), cursor->at + strlen(opening), opening, closing, language);
    if (end.is_in_comment)
        return add_error(cursor->messages, end.offset, "this comment is not closed");
    if (!end.is_closed)
        return cursor_unclosed(cursor, cursor->at, strlen(opening));
    cursor_advance(cursor, end.offset - cursor->at);
    return true;
}

bool cursor_skip_between(Cursor *cursor, const char *opening, const char *closing) {
    Cursor inside = *cursor;
    if (!step_over(&inside, opening))
        return false;
    step_to(&inside, closing);
    if (!step_over(&inside, closing))
        return cursor_unclosed(cursor, cursor->at, strlen(opening));
    cursor_advance(cursor, inside.at - cursor->at);
    return true;
}
