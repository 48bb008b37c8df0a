#include "driver/io/decoder.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "driver/io/encoding.h"
#include "driver/io/output.h"
#include "driver/io/terminal.h"
#include "parsers/base/memory.h"

static _Noreturn void fail_to_read(const char *path) {
    fail("cannot read '%s': %s", strcmp(path, "-") == 0 ? "<stdin>" : path, strerror(errno));
}

Decoder decoder_open(const char *path, const char *encoding) {
    int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0)
        fail_to_read(path);
    return (Decoder){.path = path, .descriptor = descriptor, .encoding = encoding};
}

void decoder_close(Decoder *decoder) {
    if (decoder->converting)
        iconv_close(decoder->converter);
    if (decoder->descriptor != STDIN_FILENO)
        close(decoder->descriptor);
    free(decoder->raw);
}

static size_t read_bytes(Decoder *decoder, char *out, size_t room) {
    /* The other end of a pipe may be waiting for our answers before it sends more. */
    flush_stdout();
    while (!decoder->at_end) {
        ssize_t count = read(decoder->descriptor, out, room);
        if (count > 0)
            return (size_t)count;
        if (count == 0)
            decoder->at_end = true;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = decoder->descriptor, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            fail_to_read(decoder->path);
    }
    return 0;
}

static void read_raw(Decoder *decoder) {
    decoder->raw_length += read_bytes(decoder, decoder->raw + decoder->raw_length,
                                      DECODER_BLOCK - decoder->raw_length);
}

static void start_converting(Decoder *decoder) {
    decoder->converter = iconv_open("UTF-8", decoder->encoding);
    /* iconv takes an empty name for the locale's, and //IGNORE would drop bytes unseen. */
    if ((intptr_t)decoder->converter == -1 || !*decoder->encoding || strchr(decoder->encoding, '/'))
        fail("unknown encoding '%s'; 'iconv -l' lists the names", decoder->encoding);
    decoder->converting = true;
}

static void start(Decoder *decoder) {
    decoder->started = true;
    decoder->raw = allocate(DECODER_BLOCK, 1);
    if (decoder->encoding)
        start_converting(decoder);
    do
        read_raw(decoder);
    while (!decoder->at_end &&
           may_start_byte_order_mark((Span){decoder->raw, decoder->raw_length}));
    if (decoder->encoding)
        return;
    decoder->encoding = detect_encoding((Span){decoder->raw, decoder->raw_length});
    if (decoder->encoding && strcmp(decoder->encoding, "UTF-8") != 0)
        start_converting(decoder);
}

/* After a bad unit, decoding must go on at the next unit, not in the middle of this one. */
static size_t unit_size(const char *encoding) {
    static const char *const twos[] = {"UTF-16", "UTF16", "UCS-2", "UCS2", "UNICODE"};
    static const char *const fours[] = {"UTF-32", "UTF32", "UCS-4", "UCS4", "WCHAR_T"};
    for (size_t i = 0; i < COUNT_OF(twos); i++) {
        if (strncasecmp(encoding, twos[i], strlen(twos[i])) == 0)
            return 2;
        if (strncasecmp(encoding, fours[i], strlen(fours[i])) == 0)
            return 4;
    }
    return 1;
}

/* Converts what it can. A character cut off by the end of a block waits for the next. */
static size_t convert(Decoder *decoder, char *out) {
    char *from = decoder->raw, *to = out;
    size_t left = decoder->raw_length, room = DECODER_BLOCK;
    while (left > 0 && iconv(decoder->converter, &from, &left, &to, &room) == (size_t)-1) {
        if (errno == E2BIG || room == 0 || (errno == EINVAL && !decoder->at_end))
            break;
        size_t skipped = unit_size(decoder->encoding) < left ? unit_size(decoder->encoding) : left;
        from += skipped;
        left -= skipped;
        *to++ = (char)UNDECODABLE;
        room--;
    }
    /* Some converters hold a letter back in case an accent follows. */
    if (left == 0 && decoder->at_end)
        iconv(decoder->converter, NULL, NULL, &to, &room);
    memmove(decoder->raw, from, left);
    decoder->raw_length = left;
    return (size_t)(to - out);
}

size_t decoder_read(Decoder *decoder, char *out) {
    if (!decoder->started)
        start(decoder);
    if (!decoder->converting) {
        size_t waiting = decoder->raw_length;
        memcpy(out, decoder->raw, waiting);
        decoder->raw_length = 0;
        return waiting > 0 ? waiting : read_bytes(decoder, out, DECODER_BLOCK);
    }
    for (;;) {
        size_t count = convert(decoder, out);
        if (count > 0 || decoder->at_end)
            return count;
        read_raw(decoder);
    }
}
