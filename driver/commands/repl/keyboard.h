/* Reading characters from the terminal for libedit. Its own reader drops bytes that are not UTF-8,
 * so that a Latin-1 `2×3` would be 23. Waiting for a key is also where signals are taken. */
#pragma once

#include <histedit.h>
#include <signal.h>

#include "lexer/utf8.h"

/* A byte that is not UTF-8 is read as this plus its value: a surrogate, which no text has. */
enum { STRAY_BYTES = 0xDC00 };

enum { WATCHED_SIGNALS = 7 };

/* All zeros is a new one. */
typedef struct {
    char bytes[UTF8_MAX_BYTES]; /* read, and not yet given */
    size_t count;
    sigset_t usual_mask;
    struct sigaction usual_actions[WATCHED_SIGNALS];
} Keyboard;

/* Between these two, a signal finds the terminal as it was before the editor took it. */
void keyboard_take_signals(Keyboard *keyboard);
void keyboard_release_signals(const Keyboard *keyboard);

/* As libedit wants it: 1 for a character, 0 at the end, -1 after Ctrl-C or a failure. */
int keyboard_read(Keyboard *keyboard, EditLine *line, wchar_t *character);

/* The next byte if it has already come, as in a paste; else EOF. */
int keyboard_peek(Keyboard *keyboard);

/* What was typed, as the bytes that it came in, for the caller to free. */
char *typed_bytes(const wchar_t *characters, size_t count);
