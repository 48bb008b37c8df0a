#include "parsers/grammar/read/common/characters.h"

#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/utf8.h"

bool is_blank(uint32_t code) {
    if (code < 0x80)
        return code == ' ' || code == '\t' || code == '\r' || code == '\f' || code == '\v';
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x205F ||
           code == 0x3000 || code == 0xFEFF;
}

bool is_one_of(char character, const char *set) {
    return character && strchr(set, character);
}

bool span_is_listed(const char *list, Span text) {
    for (; *list; list += strspn(list, " ")) {
        size_t length = strcspn(list, " ");
        if (length == text.length && memcmp(list, text.start, length) == 0)
            return true;
        list += length;
    }
    return false;
}

bool is_listed(const char *list, const char *text) {
    return span_is_listed(list, string_span(text));
}

size_t span_find(Span text, size_t from, const char *wanted) {
    for (size_t length = strlen(wanted); from + length <= text.length; from++)
        if (text.start[from] == *wanted && memcmp(text.start + from, wanted, length) == 0)
            return from;
    return text.length;
}

size_t find_line_starting(Span text, const char *word) {
    for (size_t at = 0; (at = span_find(text, at, word)) < text.length; at++) {
        size_t line = at, end = at + strlen(word);
        while (line > 0 && is_one_of(text.start[line - 1], " \t"))
            line--;
        if ((line == 0 || text.start[line - 1] == '\n') &&
            (end == text.length || is_one_of(text.start[end], " \t\r\n")))
            return at;
    }
    return text.length;
}

void add_printable_character(Text *text, uint32_t code) {
    static const char letters[] = "abfnrtv", controls[] = "\a\b\f\n\r\t\v";
    char bytes[UTF8_MAX_BYTES];
    const char *control = code && code < ' ' ? strchr(controls, (int)code) : NULL;
    if (control)
        text_format(text, "\\%c", letters[control - controls]);
    else if (code >= UTF8_INVALID || (code >= 0xD800 && code < 0xE000) ||
             is_control_character(code))
        text_format(text, code < 0x100 ? "\\x%02X" : "\\u%04X", code);
    else
        text_add_bytes(text, bytes, utf8_encode(code, bytes));
}

void add_printable_span(Text *text, Span span) {
    text_add(text, "");
    for (size_t at = 0; at < span.length;) {
        Utf8Char next = utf8_decode(span.start + at, span.length - at);
        if (next.code == UTF8_INVALID)
            text_format(text, "\\x%02X", (unsigned char)span.start[at]);
        else
            add_printable_character(text, next.code);
        at += next.size;
    }
}

bool is_comment_for_empty(Span comment) {
    static const char *const sayings[] = {
        "empty", "empty string", "nothing", "none", "null", "nil", "epsilon",
        "eps",   "lambda",       "ε",       "ϵ",    "λ",    "空"};
    static const char delimiters[] = "/(*)# \t\n";
    while (comment.length > 0 && is_one_of(*comment.start, delimiters))
        comment = (Span){comment.start + 1, comment.length - 1};
    while (comment.length > 0 && is_one_of(comment.start[comment.length - 1], delimiters))
        comment.length--;
    for (size_t i = 0; i < COUNT_OF(sayings); i++)
        if (span_is_in_any_case(comment, sayings[i]))
            return true;
    return false;
}
