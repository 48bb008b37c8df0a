#include "driver/io/input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/io/diagnostic.h"
#include "driver/io/encoding.h"
#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "lexer/utf8.h"

LineInput lines_open(const char *path, const char *encoding, size_t limit) {
    return (LineInput){
        .name = strcmp(path, "-") == 0 ? "<stdin>" : path,
        .decoder = decoder_open(path, encoding),
        .limit = limit,
        .buffer = allocate(2, DECODER_BLOCK),
        .capacity = (size_t)2 * DECODER_BLOCK,
    };
}

void lines_close(LineInput *input) {
    decoder_close(&input->decoder);
    free(input->buffer);
    free(input->converted);
}

static bool is_plain(const char *text, size_t length) {
    return ascii_prefix(text, length) == length && !memchr(text, '\r', length);
}

/* Keeps the unfinished line and reads more after it. False at the end of the file. */
static bool refill(LineInput *input) {
    size_t kept = input->end - input->start;
    if (input->start > 0) {
        memmove(input->buffer, input->buffer + input->start, kept);
        input->plain = is_plain(input->buffer, kept);
    }
    MAKE_ROOM(input->buffer, input->capacity, kept + DECODER_BLOCK);
    char *block = input->buffer + kept;
    size_t count = decoder_read(&input->decoder, block);
    input->plain = (input->plain || kept == 0) && is_plain(block, count);
    input->start = 0;
    input->searched = kept;
    input->end = kept + count;
    return count > 0;
}

/* `input->end` if there is none. */
static size_t find_line_end(const LineInput *input) {
    size_t at = input->searched;
    if (input->plain) {
        const char *found = memchr(input->buffer + at, '\n', input->end - at);
        return found ? (size_t)(found - input->buffer) : input->end;
    }
    while (at < input->end && input->buffer[at] != '\n' && input->buffer[at] != '\r')
        at++;
    return at;
}

static Span take(LineInput *input, size_t end, size_t terminator) {
    Span line = {input->buffer + input->start, end - input->start};
    input->start = input->searched = end + terminator;
    input->terminated = terminator > 0;
    return line;
}

/* What follows a line tells whether it stands alone, which spares a long one being copied. */
static bool should_read_past(const LineInput *input, size_t line_end) {
    return line_end + 2 >= input->end && line_end - input->start > DECODER_BLOCK &&
           line_end < input->end && !input->discarding && decoder_is_ready(&input->decoder);
}

static bool next_raw_line(LineInput *input, Span *line) {
    input->follows_cr = false;
    for (;;) {
        if (input->after_cr && input->start < input->end) {
            input->follows_cr = input->buffer[input->start] != '\n';
            take(input, input->start, !input->follows_cr);
            input->after_cr = false;
        }
        size_t line_end = find_line_end(input);
        if (should_read_past(input, line_end)) {
            size_t length = line_end - input->start;
            refill(input);
            line_end = length;
        }
        bool was_discarding = input->discarding;
        if (line_end < input->end) {
            input->after_cr = input->buffer[line_end] == '\r';
            input->discarding = false;
            *line = take(input, line_end, 1);
        } else if (input->end - input->start > (input->discarding ? 0 : input->limit)) {
            input->discarding = true;
            *line = take(input, input->end, 0);
        } else if (refill(input)) {
            continue;
        } else {
            *line = take(input, input->end, 0);
            return line->length > 0;
        }
        if (!was_discarding)
            return true;
    }
}

static Span without_byte_order_mark(Span line) {
    bool marked = line.length >= 3 && memcmp(line.start, "\xEF\xBB\xBF", 3) == 0;
    return marked ? (Span){line.start + 3, line.length - 3} : line;
}

static Span guess_encoding(LineInput *input, Span line) {
    if (input->decoder.encoding || line.length > input->limit ||
        utf8_valid_prefix(line.start, line.length) == line.length)
        return line;
    input->converted = reallocate(input->converted, line.length, WINDOWS_1252_GROWTH);
    Span converted = {input->converted, convert_windows_1252(line, input->converted)};
    input->guessed = converted.length != line.length;
    return converted;
}

bool lines_next(LineInput *input, Span *line) {
    if (!next_raw_line(input, line))
        return false;
    input->number++;
    input->guessed = false;
    /* On any line, since files get joined; but a line that was cut must stay too long. */
    if (!input->plain && !input->discarding)
        *line = guess_encoding(input, without_byte_order_mark(*line));
    return true;
}

static Span text_ahead(const LineInput *input) {
    size_t at = input->start;
    at += input->after_cr && at < input->end && input->buffer[at] == '\n';
    return (Span){input->buffer + at, input->end - at};
}

static bool next_line_of_file(void *source, SourceLine *line) {
    LineInput *input = source;
    if (!lines_next(input, &line->text))
        return false;
    line->number = input->number;
    line->ahead = text_ahead(input);
    if (line->ahead.length > 0)
        line->following = (unsigned char)*line->ahead.start;
    else
        line->following =
            input->decoder.at_end && !input->decoder.converting ? NO_MORE_LINES : NOT_YET_KNOWN;
    line->after_cr = input->follows_cr;
    line->guessed = input->guessed;
    return true;
}

Script file_script(LineInput *input, Reader *reader) {
    bool is_answered = strcmp(input->decoder.path, "-") == 0 || isatty(input->decoder.descriptor);
    return (Script){reader, is_answered ? JOIN_AS_PIPE : JOIN_AS_FILE, next_line_of_file,
                    .source = input};
}

FileText read_text_file(const char *path, const char *encoding, size_t limit) {
    FileText file;
    FILE *stream = open_string_stream(&file.text, &file.length);
    LineInput input = lines_open(path, encoding, limit);
    size_t written = 0, guesses = 0;
    for (Span line; written <= limit && lines_next(&input, &line);) {
        if (input.guessed && guesses++ == 0)
            print_diagnostic(stderr,
                             (Place){.source = input.name, .line = input.number, .column = 1},
                             SEVERITY_NOTE,
                             "this line is not UTF-8 and was read as Windows-1252; name any other "
                             "encoding with --encoding");
        written += fwrite(line.start, 1, line.length, stream);
        if (input.terminated)
            written += fwrite("\n", 1, 1, stream);
    }
    lines_close(&input);
    close_string_stream(stream);
    return file;
}
