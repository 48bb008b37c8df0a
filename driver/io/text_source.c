#include "driver/io/text_source.h"

#include <stdlib.h>
#include <string.h>

#include "driver/io/encoding.h"
#include "lexer/patterns/window.h"
#include "lexer/utf8.h"

_Static_assert((int)DECODER_BLOCK == (int)SCAN_BLOCK, "the decoder writes into a scanner's window");

TextSource text_source_open(const char *path, const char *encoding) {
    return (TextSource){.decoder = decoder_open(path, encoding)};
}

void text_source_close(TextSource *source) {
    decoder_close(&source->decoder);
    free(source->held.items);
    free(source->ready.items);
}

/* A run of bytes beyond ASCII is judged together with the byte on each side of it. So text is cut
 * between two ASCII bytes, or failing that in a long stretch, before a character. */
static size_t settled_length(const char *text, size_t length) {
    size_t at = length - 1;
    while (at > 0 && (text[at] | text[at - 1]) & 0x80)
        at--;
    if (at > 0 || length < DECODER_BLOCK)
        return at;
    for (at = length - 1; at > length - UTF8_MAX_BYTES && (text[at] & 0xC0) == 0x80;)
        at--;
    return at;
}

/* Quick where nearly all is ASCII. */
static bool is_utf8(const char *text, size_t length) {
    for (size_t at = 0; (at += ascii_prefix(text + at, length - at)) < length;) {
        Utf8Char character = utf8_decode(text + at, length - at);
        if (character.code == UTF8_INVALID)
            return false;
        at += character.size;
    }
    return true;
}

/* Moves what is settled of the held text and one more block to `ready`. */
static void convert(TextSource *source, const char *block, size_t count) {
    MAKE_ROOM(source->held.items, source->held.capacity, source->held.count + count + 1);
    char *held = source->held.items;
    memcpy(held + source->held.count, block, count);
    size_t length = source->held.count + count;
    size_t settled = count > 0 ? settled_length(held, length) : length;
    MAKE_ROOM(source->ready.items, source->ready.capacity, settled * WINDOWS_1252_GROWTH + 1);
    if (is_utf8(held, settled)) {
        memcpy(source->ready.items, held, source->ready.count = settled);
    } else {
        source->ready.count = convert_windows_1252((Span){held, settled}, source->ready.items);
        source->guessed |= source->ready.count != settled;
    }
    memmove(held, held + settled, source->held.count = length - settled);
    source->given = 0;
}

static size_t read_block(TextSource *source, char *out) {
    static const char mark[] = "\xEF\xBB\xBF";
    size_t count = decoder_read(&source->decoder, out), size = sizeof mark - 1;
    bool is_marked = !source->has_started && count >= size && memcmp(out, mark, size) == 0;
    if (!source->has_started && count > 0)
        source->ends_lines_with_cr = memchr(out, '\r', count - 1) && !memchr(out, '\n', count);
    source->has_started = true;
    for (size_t i = 0; source->ends_lines_with_cr && i < count; i++)
        if (out[i] == '\r')
            out[i] = '\n';
    if (!is_marked)
        return count;
    memmove(out, out + size, count - size);
    return count > size ? count - size : read_block(source, out);
}

size_t text_source_read(void *context, char *out) {
    TextSource *source = context;
    while (source->given == source->ready.count) {
        size_t count = read_block(source, out);
        if (source->decoder.encoding || (count == 0 && source->held.count == 0))
            return count;
        convert(source, out, count);
    }
    size_t left = source->ready.count - source->given;
    size_t count = left < SCAN_BLOCK ? left : SCAN_BLOCK;
    memcpy(out, source->ready.items + source->given, count);
    source->given += count;
    return count;
}
