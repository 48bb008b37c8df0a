#include "lexer/lookalikes.h"

#include <string.h>

#include "lexer/utf8.h"

typedef struct {
    uint32_t first, last;
} Range;

/* The scripts' blocks, less their punctuation and digits. Our own list keeps names independent of
 * the locale. */
static const Range letters[] = {
    {0x00AA, 0x00AA}, {0x00B5, 0x00B5},   {0x00C0, 0x00D6},       /* ª, µ, accented Latin */
    {0x00D8, 0x00F6}, {0x00F8, 0x02AF},   {0x0300, 0x036F},       /* ... and combining accents */
    {0x0386, 0x0386}, {0x0388, 0x03F5},   {0x03F7, 0x0481},       /* Greek, Cyrillic */
    {0x048A, 0x0556}, {0x0561, 0x0587},   {0x05D0, 0x05EA},       /* Armenian, Hebrew */
    {0x0620, 0x065F}, {0x066E, 0x06D3},   {0x0900, 0x0963},       /* Arabic, Devanagari */
    {0x0980, 0x09E3}, {0x0B82, 0x0BD7},   {0x0E01, 0x0E3A},       /* Bengali, Tamil, Thai */
    {0x0E40, 0x0E4E}, {0x10A0, 0x10FA},   {0x1100, 0x11FF},       /* Georgian, Hangul jamo */
    {0x1E00, 0x1FBC}, {0x2080, 0x2089},   {0x2090, 0x209C},       /* Vietnamese, subscripts */
    {0x210E, 0x2113}, {0x2126, 0x2126},   {0x212A, 0x212B},       /* ℏ, ℓ, Ω, Å */
    {0x3005, 0x3006}, {0x3041, 0x30FA},   {0x30FC, 0x312F},       /* kana, Bopomofo */
    {0x3400, 0x4DBF}, {0x4E00, 0x9FFF},   {0xAC00, 0xD7A3},       /* CJK, Hangul */
    {0xF900, 0xFAFF}, {0x1D400, 0x1D7CB}, {0x20000, LAST_LETTER}, /* mathematical letters, CJK */
};

static bool is_letter(uint32_t code) {
    for (size_t i = 0; i < sizeof letters / sizeof *letters && code >= letters[i].first; i++)
        if (code <= letters[i].last)
            return true;
    return false;
}

static int superscript_digit(uint32_t code) {
    static const uint32_t digits[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    for (int digit = 0; digit < 10; digit++)
        if (digits[digit] == code)
            return digit;
    return -1;
}

static int stand_in(uint32_t code) {
    if (code >= U'！' && code <= U'～')
        return (int)(code - U'！' + '!');
    if (code >= 0x2000 && code <= 0x200B) /* typesetters' spaces */
        return ' ';
    if (superscript_digit(code) >= 0)
        return FOLDED_SUPERSCRIPT_0 + superscript_digit(code);
    switch (code) {
    case 0x00A0: /* no-break, narrow, mathematical and ideographic spaces; a stray BOM */
    case 0x202F:
    case 0x205F:
    case 0x3000:
    case 0xFEFF: return ' ';
    case U'×':
    case U'·':
    case U'⋅':
    case U'∙':
    case U'∗':
    case U'✕': return '*';
    case U'÷':
    case U'∕':
    case U'⁄': return '/';
    case U'−':
    case U'–':
    case U'‐':
    case U'‑':
    case U'‒': return '-';
    case U'⁻': return FOLDED_SUPERSCRIPT_MINUS;
    default: return FOLDED_UNKNOWN;
    }
}

uint8_t fold_character(uint32_t code) {
    return (uint8_t)(code < 0x80 ? (int)code : is_letter(code) ? FOLDED_LETTER : stand_in(code));
}

size_t fold_lookalikes(const char *text, size_t length, char *folded) {
    size_t at = ascii_prefix(text, length);
    size_t written = at;
    memcpy(folded, text, at);
    while (at < length) {
        Utf8Char character = utf8_decode(text + at, length - at);
        uint8_t byte = fold_character(character.code);
        if (byte == FOLDED_LETTER) {
            memcpy(folded + written, text + at, character.size);
            written += character.size;
        } else {
            folded[written++] = (char)byte;
        }
        at += character.size;
    }
    return written;
}
