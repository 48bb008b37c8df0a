#include "driver/io/encoding.h"

#include <ctype.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/utf8.h"

enum { UNITS_SAMPLED = 512 };

static const struct {
    Span mark;
    const char *encoding;
} marks[] = {
    {{"\xEF\xBB\xBF", 3}, "UTF-8"},    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
    {{"\0\0\xFE\xFF", 4}, "UTF-32BE"}, {{"\xFF\xFE", 2}, "UTF-16LE"},
    {{"\xFE\xFF", 2}, "UTF-16BE"},
};

bool may_start_byte_order_mark(Span start) {
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (start.length < marks[i].mark.length &&
            memcmp(start.start, marks[i].mark.start, start.length) == 0)
            return true;
    return false;
}

/* Without a mark, UTF-16 shows as ASCII with a zero in every other byte. */
static bool looks_like_utf16(Span start, size_t high_byte) {
    size_t units = start.length / 2 < UNITS_SAMPLED ? start.length / 2 : UNITS_SAMPLED;
    size_t narrow = 0;
    for (size_t unit = 0; unit < units; unit++) {
        char high = start.start[2 * unit + high_byte], low = start.start[2 * unit + 1 - high_byte];
        if ((!high && !low) || high == '\n')
            return false;
        narrow += !high;
    }
    return units >= 2 && 3 * narrow >= 2 * units;
}

const char *detect_encoding(Span start) {
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (start.length >= marks[i].mark.length &&
            memcmp(start.start, marks[i].mark.start, marks[i].mark.length) == 0)
            return marks[i].encoding;
    if (looks_like_utf16(start, 1))
        return "UTF-16LE";
    return looks_like_utf16(start, 0) ? "UTF-16BE" : NULL;
}

static uint32_t windows_1252_code(unsigned char byte) {
    static const uint32_t from_0x80[] = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    return byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static bool is_windows_letter(unsigned char byte) {
    return (byte >= 0xC0 && byte != 0xD7 && byte != 0xF7) || strchr("\x8A\x8C\x9A\x9C\xB5", byte);
}

/* × ÷ · – ¹ ² ³, the no-break space, quotes, currency signs, § ° ± ¬ */
static bool is_windows_symbol(unsigned char byte) {
    return strchr("\xD7\xF7\xB7\x96\xB9\xB2\xB3\xA0\x91\x92\x93\x94\x80\xA3\xA7\xB0\xB1\xAC", byte);
}

/* Western text has its symbols apart from its letters, and its accents among plain letters. GBK,
 * Shift JIS and Cyrillic code pages do neither, and must not turn into a × or a ². */
static bool is_plainly_windows_1252(Span line, size_t start, size_t end) {
    const unsigned char *bytes = (const unsigned char *)line.start;
    size_t letters = 0, symbols = 0;
    for (size_t at = start; at < end; at++) {
        letters += is_windows_letter(bytes[at]);
        symbols += is_windows_symbol(bytes[at]);
    }
    bool in_word =
        (start > 0 && isalpha(bytes[start - 1])) || (end < line.length && isalpha(bytes[end]));
    return symbols == end - start || (letters == end - start && letters <= (in_word ? 3 : 1));
}

size_t convert_windows_1252(Span line, char *out) {
    size_t written = 0;
    for (size_t at = 0, end = 0; at < line.length; at = end) {
        while (end < line.length && (line.start[end] & 0x80) == (line.start[at] & 0x80))
            end++;
        if (utf8_valid_prefix(line.start + at, end - at) < end - at &&
            is_plainly_windows_1252(line, at, end)) {
            for (; at < end; at++)
                written += utf8_encode(windows_1252_code(line.start[at]), out + written);
        } else {
            memcpy(out + written, line.start + at, end - at);
            written += end - at;
        }
    }
    return written;
}
