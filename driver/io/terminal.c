#include "driver/io/terminal.h"

#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "driver/io/streams.h"
#include "lexer/base/memory.h"
#include "lexer/utf8.h"

enum { CONTROL_PICTURES = 0x2400, REPLACEMENT_CHARACTER = 0xFFFD, LONGEST_MESSAGE = 4096 };

static bool wants_colour(FILE *out) {
    /* Asked for every diagnostic, so the system is asked once a stream. */
    static enum { UNKNOWN, NO, YES } answers[2];
    if (out != stdout && out != stderr)
        return false;
    if (answers[out == stderr] == UNKNOWN) {
        const char *no_colour = getenv("NO_COLOR");
        const char *terminal = getenv("TERM");
        bool refused = (no_colour && *no_colour) || (terminal && strcmp(terminal, "dumb") == 0);
        answers[out == stderr] = !refused && isatty(stream_descriptor(out)) ? YES : NO;
    }
    return answers[out == stderr] == YES;
}

const char *style(FILE *out, Style wanted) {
    static const char *const sequences[] = {
        [STYLE_PLAIN] = "\033[0m",  [STYLE_BOLD] = "\033[1m",    [STYLE_DIM] = "\033[2m",
        [STYLE_BAD] = "\033[1;31m", [STYLE_GOOD] = "\033[1;32m", [STYLE_NOTE] = "\033[1;36m",
    };
    return wants_colour(out) ? sequences[wanted] : "";
}

static uint32_t visible_form(uint32_t code) {
    if (code == '\t')
        return ' ';
    if (code < ' ')
        return CONTROL_PICTURES + code;
    return code == UTF8_INVALID || is_control_character(code) ? REPLACEMENT_CHARACTER : code;
}

void write_visible(FILE *out, const char *text, size_t length) {
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        Utf8Char character = utf8_decode(text + at, length - at);
        uint32_t shown = visible_form(character.code);
        if (shown != character.code) {
            char bytes[UTF8_MAX_BYTES];
            fwrite(text + written, 1, at - written, out);
            fwrite(bytes, 1, utf8_encode(shown, bytes), out);
            written = at + character.size;
        }
        at += character.size;
    }
    fwrite(text + written, 1, length - written, out);
}

/* Our output is UTF-8 whatever the user's locale, so widths come from a UTF-8 locale too. */
static size_t character_width(uint32_t code) {
    static locale_t unicode;
    if (code < 0x80)
        return 1;
    if (!unicode)
        unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t previous = uselocale(unicode);
    int width = wcwidth((wchar_t)code);
    uselocale(previous);
    return width < 0 ? 1 : (size_t)width;
}

size_t display_width(const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        Utf8Char character = utf8_decode(text + at, length - at);
        width += character_width(visible_form(character.code));
        at += character.size;
    }
    return width;
}

static FrontEnd front_end;

void set_front_end(FrontEnd words) {
    front_end = words;
}

char *in_front_end_terms(const char *message) {
    size_t size = strlen(message) + LONGEST_MESSAGE / 4;
    char *reworded = allocate(size, 1);
    reword(front_end, message, reworded, size);
    return reworded;
}

void write_message(FILE *out, const char *message) {
    char *reworded = front_end ? in_front_end_terms(message) : NULL;
    message = reworded ? reworded : message;
    write_visible(out, message, strlen(message));
    free(reworded);
}

static void print_error_list(const char *format, va_list arguments) {
    char message[LONGEST_MESSAGE];
    vsnprintf(message, sizeof message, format, arguments);
    fflush(stdout);
    fprintf(stderr, "exprlab: %serror:%s ", style(stderr, STYLE_BAD), style(stderr, STYLE_PLAIN));
    write_message(stderr, message);
    fputc('\n', stderr);
}

void print_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_error_list(format, arguments);
    va_end(arguments);
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_error_list(format, arguments);
    va_end(arguments);
    exit(EXIT_TROUBLE);
}
