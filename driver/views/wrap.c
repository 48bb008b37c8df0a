#include "driver/views/wrap.h"

#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>

#include "driver/io/streams.h"
#include "driver/io/terminal.h"

/* A narrower column of text reads worse than lines that the terminal breaks. */
enum { LEAST_ROOM = 16 };

size_t terminal_width(FILE *out, size_t otherwise) {
#ifdef TIOCGWINSZ
    struct winsize size;
    if (ioctl(stream_descriptor(out), TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return size.ws_col;
#else
    (void)out; /* WebAssembly has no terminals */
#endif
    return otherwise;
}

/* The bytes of as many words as fit, and at least one. */
static size_t line_length(const char *text, size_t room) {
    size_t length = strcspn(text, " "), width = display_width(text, length);
    while (text[length]) {
        size_t word = 1 + strcspn(text + length + 1, " ");
        width += display_width(text + length, word);
        if (width > room)
            break;
        length += word;
    }
    return length;
}

void write_wrapped(FILE *out, const char *text, size_t indent) {
    size_t width = terminal_width(out, 0);
    size_t room = width >= indent + LEAST_ROOM ? width - indent : SIZE_MAX;
    while (*text) {
        size_t length = line_length(text, room);
        write_visible(out, text, length);
        text += length + strspn(text + length, " ");
        if (*text)
            fprintf(out, "\n%*s", (int)indent, "");
    }
}
