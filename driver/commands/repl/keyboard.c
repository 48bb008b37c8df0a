#include "driver/commands/repl/keyboard.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include "lexer/base/memory.h"

/* The bytes of one character come together. */
enum { CHARACTER_WAIT_MS = 100 };

static const int watched[WATCHED_SIGNALS] = {SIGINT,  SIGWINCH, SIGTSTP, SIGCONT,
                                             SIGTERM, SIGHUP,   SIGQUIT};
static volatile sig_atomic_t caught;

static void note_signal(int number) {
    caught = number;
}

/* They stay blocked except inside pselect(), so none can slip in just before the wait. */
void keyboard_take_signals(Keyboard *keyboard) {
    struct sigaction action = {.sa_handler = note_signal};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < WATCHED_SIGNALS; i++)
        sigaddset(&action.sa_mask, watched[i]);
    sigprocmask(SIG_BLOCK, &action.sa_mask, &keyboard->usual_mask);
    for (size_t i = 0; i < WATCHED_SIGNALS; i++)
        sigaction(watched[i], &action, &keyboard->usual_actions[i]);
}

void keyboard_release_signals(const Keyboard *keyboard) {
    for (size_t i = 0; i < WATCHED_SIGNALS; i++)
        sigaction(watched[i], &keyboard->usual_actions[i], NULL);
    sigprocmask(SIG_SETMASK, &keyboard->usual_mask, NULL);
}

/* Lets a signal have its usual effect, and takes the terminal back if we are still running. */
static void pass_on(Keyboard *keyboard, EditLine *line, int number) {
    el_set(line, EL_PREP_TERM, 0);
    keyboard_release_signals(keyboard);
    raise(number);
    keyboard_take_signals(keyboard);
    el_set(line, EL_PREP_TERM, 1);
    if (number == SIGTSTP || number == SIGCONT)
        el_set(line, EL_REFRESH);
}

/* False after Ctrl-C or a failure. */
static bool await_key(Keyboard *keyboard, EditLine *line) {
    for (;;) {
        fd_set input;
        FD_ZERO(&input);
        FD_SET(STDIN_FILENO, &input);
        caught = 0;
        if (pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &keyboard->usual_mask) > 0)
            return true;
        int number = caught;
        if (errno != EINTR)
            return false;
        if (number == SIGWINCH)
            el_resize(line);
        else if (number)
            pass_on(keyboard, line, number);
        if (number == SIGINT)
            return false;
    }
}

/* A byte at a time, so that what is typed for the next program stays in the terminal. */
static bool read_byte(Keyboard *keyboard, int wait_ms) {
    if (poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, wait_ms) <= 0 ||
        read(STDIN_FILENO, &keyboard->bytes[keyboard->count], 1) != 1)
        return false;
    keyboard->count++;
    return true;
}

/* Whether the bytes so far are a lead byte, and too few of those that continue one. */
static bool lacks_bytes(const Keyboard *keyboard) {
    unsigned char lead = (unsigned char)keyboard->bytes[0];
    size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC2 ? 2 : 1;
    for (size_t i = 1; i < keyboard->count; i++)
        if ((keyboard->bytes[i] & 0xC0) != 0x80)
            return false;
    return keyboard->count < size;
}

int keyboard_read(Keyboard *keyboard, EditLine *line, wchar_t *character) {
    *character = L'\0';
    if (keyboard->count == 0 && !await_key(keyboard, line))
        return -1;
    if (keyboard->count == 0 && !read_byte(keyboard, -1))
        return 0;
    while (lacks_bytes(keyboard) && read_byte(keyboard, CHARACTER_WAIT_MS))
        continue;
    Utf8Char decoded = utf8_decode(keyboard->bytes, keyboard->count);
    *character = decoded.code == UTF8_INVALID ? STRAY_BYTES + (unsigned char)keyboard->bytes[0]
                                              : (wchar_t)decoded.code;
    keyboard->count -= decoded.size;
    memmove(keyboard->bytes, keyboard->bytes + decoded.size, keyboard->count);
    return 1;
}

int keyboard_peek(Keyboard *keyboard) {
    return keyboard->count > 0 || read_byte(keyboard, 0) ? (unsigned char)keyboard->bytes[0] : EOF;
}

char *typed_bytes(const wchar_t *characters, size_t count) {
    char *bytes = allocate(count + 1, UTF8_MAX_BYTES), *end = bytes;
    for (size_t i = 0; i < count; i++) {
        if (characters[i] >= STRAY_BYTES && characters[i] <= STRAY_BYTES + 0xFF)
            *end++ = (char)(characters[i] - STRAY_BYTES);
        else
            end += utf8_encode((uint32_t)characters[i], end);
    }
    return bytes;
}
