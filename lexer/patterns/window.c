#include "lexer/patterns/window.h"

#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/utf8.h"

void window_open(TextWindow *window) {
    window->bytes = window->next = window->limit = allocate(1, 1);
    window->capacity = 1;
    window->first = window->counted = (TextPosition){1, 1};
}

/* The start of the character that holds the byte at `at`. */
static char *character_start(const TextWindow *window, char *at) {
    for (char *lead = at; lead >= window->bytes && at - lead < UTF8_MAX_BYTES; lead--)
        if ((*lead & 0xC0) != 0x80 || lead == window->bytes)
            return lead < at && lead + utf8_decode(lead, (size_t)(window->limit - lead)).size > at
                       ? lead
                       : at;
    return at;
}

/* In blocks of a fixed size, which compilers turn into vector instructions. */
static size_t count_line_ends(const char *text, size_t length) {
    enum { BLOCK = 128 };
    size_t count = 0, at = 0;
    for (; at + BLOCK <= length; at += BLOCK) {
        unsigned char in_block = 0;
        for (size_t i = 0; i < BLOCK; i++)
            in_block += text[at + i] == '\n';
        count += in_block;
    }
    for (; at < length; at++)
        count += text[at] == '\n';
    return count;
}

static TextPosition position_after(TextPosition position, const char *text, size_t length) {
    size_t lines = count_line_ends(text, length), at = lines ? length : 0;
    while (at > 0 && text[at - 1] != '\n')
        at--;
    position = (TextPosition){position.line + lines, lines ? 1 : position.column};
    while (at < length) {
        size_t plain = ascii_prefix(text + at, length - at);
        position.column += plain ? plain : 1;
        at += plain ? plain : utf8_decode(text + at, length - at).size;
    }
    return position;
}

TextPosition window_position(TextWindow *window, size_t offset) {
    char *at = character_start(window, window_at(window, offset));
    if (window_offset(window, at) < window->counted_offset) {
        window->counted = window->first;
        window->counted_offset = window->offset;
    }
    char *from = window_at(window, window->counted_offset);
    window->counted_offset = window_offset(window, at);
    return window->counted = position_after(window->counted, from, (size_t)(at - from));
}

/* Text is moved only when half of it can go, so that each byte moves once on average. */
static void let_go(TextWindow *window, size_t keep) {
    size_t spare = keep - window->offset, held = (size_t)(window->limit - window->bytes);
    if (spare < SCAN_CONTEXT + held / 2)
        return;
    window->first = window_position(window, keep - SCAN_CONTEXT);
    size_t gone = window->counted_offset - window->offset;
    memmove(window->bytes, window->bytes + gone, held - gone);
    window->offset += gone;
    window->next -= gone;
    window->limit -= gone;
}

bool window_advance(TextWindow *window, size_t keep) {
    if (window->is_drained)
        return false;
    let_go(window, keep);
    size_t next = (size_t)(window->next - window->bytes);
    size_t held = (size_t)(window->limit - window->bytes);
    size_t count =
        window->read || window->unread_length > SCAN_BLOCK ? SCAN_BLOCK : window->unread_length;
    MAKE_ROOM(window->bytes, window->capacity, held + count + 1);
    if (window->read) {
        count = window->read(window->source, window->bytes + held);
    } else if (count > 0) {
        memcpy(window->bytes + held, window->unread, count);
        window->unread += count;
        window->unread_length -= count;
    }
    window->next = window->bytes + next;
    window->limit = window->bytes + held + count;
    *window->limit = '\0';
    window->is_drained = count == 0;
    return count > 0;
}

LineExcerpt window_excerpt(TextWindow *window, size_t offset, size_t keep) {
    size_t end = offset;
    for (; end < offset + SCAN_CONTEXT; end++)
        if ((window_at(window, end) == window->limit && !window_advance(window, keep)) ||
            *window_at(window, end) == '\n')
            break;
    char *at = window_at(window, offset), *first = at;
    char *last = character_start(window, window_at(window, end));
    while (first > window->bytes && first[-1] != '\n' && at - first < SCAN_CONTEXT - UTF8_MAX_BYTES)
        first--;
    first = character_start(window, first);
    last = last < at ? at : last > at && last[-1] == '\r' ? last - 1 : last;
    return (LineExcerpt){first, (size_t)(last - first), (size_t)(at - first)};
}
