#include "parsers/grammar/read/common/literal.h"

#include <limits.h>
#include <string.h>

#include "lexer/utf8.h"

static const char escape_letters[] = "abfnrtv", escaped[] = "\a\b\f\n\r\t\v";

static int digit_value(char c) {
    return c >= '0' && c <= '9'                     ? c - '0'
           : (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10
                                                    : 16;
}

/* `at` is just after a backslash, and before the closing quote. As in C, \x takes every
 * hexadecimal digit that follows. */
static uint32_t read_escape(const char **at, const char *end) {
    const char *letter = **at ? strchr(escape_letters, **at) : NULL;
    int base = digit_value(**at) < 8 ? 8 : 16;
    if (base == 16 && **at != 'x' && **at != 'u' && **at != 'U') {
        unsigned char itself = (unsigned char)*(*at)++;
        return letter ? (unsigned char)escaped[letter - escape_letters] : itself;
    }
    int most = base == 8 ? 3 : **at == 'x' ? INT_MAX : **at == 'u' ? 4 : 8;
    uint32_t code = 0;
    for (*at += base == 16; most-- > 0 && *at < end && digit_value(**at) < base; (*at)++)
        code = code < UTF8_INVALID ? code * base + digit_value(**at) : code;
    return code;
}

bool has_unknown_escape(Span literal) {
    for (size_t at = 0; at + 1 < literal.length; at++)
        if (literal.start[at] == '\\' &&
            !is_one_of(literal.start[++at], "abfnrtv01234567xuU\\'\"?"))
            return true;
    return false;
}

static void add_escaped(Text *text, uint32_t code, LiteralForm form) {
    if (form == LITERAL_BYTES && code <= UCHAR_MAX)
        text_add_bytes(text, &(char){(char)code}, 1);
    else if (form == LITERAL_DISTINCT && code == '\\')
        text_add(text, "\\\\");
    else
        add_printable_character(text, code);
}

void decode_literal(Span literal, LiteralForm form, Text *text) {
    const char *at = literal.start + 1, *end = at + literal.length - 2;
    text->length = 0;
    text_add(text, "");
    while (at < end) {
        Utf8Char character = utf8_decode(at, (size_t)(end - at));
        at += character.size;
        if (character.code == '\\')
            add_escaped(text, read_escape(&at, end), form);
        else if (form == LITERAL_BYTES)
            text_add_bytes(text, at - character.size, character.size);
        else if (character.code == UTF8_INVALID)
            text_format(text, "\\x%02X", (unsigned char)at[-1]);
        else
            add_printable_character(text, character.code);
    }
}
