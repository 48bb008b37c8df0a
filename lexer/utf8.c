#include "lexer/utf8.h"

#include "lexer/word.h"

Utf8Char utf8_decode(const char *text, size_t length) {
    static const uint32_t smallest_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const Utf8Char invalid = {UTF8_INVALID, 1};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return (Utf8Char){bytes[0], 1};

    uint32_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || size > length)
        return invalid;
    uint32_t code = bytes[0] & (0x7F >> size);
    for (uint32_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return invalid;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < smallest_code[size] || code >= UTF8_INVALID || is_surrogate)
        return invalid;
    return (Utf8Char){code, size};
}

size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES]) {
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(lead[size] | code);
    return size;
}

size_t ascii_prefix(const char *text, size_t length) {
    enum { WORD = sizeof(uint64_t) };
    size_t at = 0;
    while (at + WORD <= length && !(load_word(text + at) & EACH_BYTE(0x80)))
        at += WORD;
    /* What is left over is within the last word, which spares a loop of unpredictable length. */
    if (length >= WORD && at + WORD > length &&
        !(load_word(text + length - WORD) & EACH_BYTE(0x80)))
        return length;
    while (at < length && (unsigned char)text[at] < 0x80)
        at++;
    return at;
}

size_t utf8_count(const char *text, size_t length) {
    size_t count = ascii_prefix(text, length);
    for (size_t at = count; at < length; count++)
        at += utf8_decode(text + at, length - at).size;
    return count;
}

size_t utf8_valid_prefix(const char *text, size_t length) {
    size_t at = ascii_prefix(text, length);
    while (at < length) {
        Utf8Char character = utf8_decode(text + at, length - at);
        if (character.code == UTF8_INVALID)
            break;
        at += character.size;
    }
    return at;
}

bool is_control_character(uint32_t code) {
    bool changes_direction = code == 0x200E || code == 0x200F ||
                             (code >= 0x2028 && code <= 0x202E) ||
                             (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || changes_direction;
}
