/* The part of a stream of text that a scanner still needs. As more is read, what lies far enough
 * behind is let go, and only its count of lines and columns is kept:
 *
 *     let go | bytes ... next ... limit | not yet read
 *            ^ offset */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Puts at most SCAN_BLOCK bytes at `out`, and returns how many: 0 only at the end. */
typedef size_t ReadText(void *source, char *out);
enum { SCAN_BLOCK = 64 << 10, SCAN_CONTEXT = 1024 };

typedef struct {
    size_t line, column; /* from 1; columns count characters, and a bad byte is one */
} TextPosition;

typedef struct {
    char *bytes, *next, *limit; /* there is a NUL at the limit */
    size_t capacity, offset;
    bool is_drained;
    ReadText *read; /* if NULL, the text is `unread` */
    void *source;
    const char *unread;
    size_t unread_length;
    TextPosition first, counted; /* of the first byte, and of the last that was asked for */
    size_t counted_offset;
} TextWindow;

/* Takes a window that is all zeros but for where its text comes from. Free its `bytes`. */
void window_open(TextWindow *window);
/* Reads more, keeping all from SCAN_CONTEXT bytes before the offset `keep`. False at the end. */
bool window_advance(TextWindow *window, size_t keep);

static inline size_t window_offset(const TextWindow *window, const char *at) {
    return window->offset + (size_t)(at - window->bytes);
}

static inline char *window_at(const TextWindow *window, size_t offset) {
    return window->bytes + (offset - window->offset);
}

TextPosition window_position(TextWindow *window, size_t offset);

typedef struct {
    const char *text; /* lasts until the window advances */
    size_t length;
    size_t before; /* how many of its bytes come before the offset */
} LineExcerpt;

LineExcerpt window_excerpt(TextWindow *window, size_t offset, size_t keep);
