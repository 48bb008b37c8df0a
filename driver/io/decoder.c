#include "driver/io/decoder.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/io/encoding.h"
#include "driver/io/guard.h"
#include "driver/io/output.h"
#include "driver/io/terminal.h"
#include "lexer/base/memory.h"

/* Where one code stands for several characters, glibc repeats or drops some if a buffer, its own or
 * ours, fills between them. So it gets slices too short for that: a byte gives at most 12. */
enum { SLICE = 1024, ROOM_FOR_SLICE = 16 * SLICE };

static _Noreturn void fail_to_read(const char *path) {
    fail("cannot read '%s': %s", strcmp(path, "-") == 0 ? "<stdin>" : path, strerror(errno));
}

bool check_readable(const char *path) {
    struct stat status;
    if (strcmp(path, "-") == 0)
        return true;
    bool is_there = access(path, R_OK) == 0 && stat(path, &status) == 0;
    if (is_there && !S_ISDIR(status.st_mode))
        return true;
    print_error("cannot read '%s': %s", path, strerror(is_there ? EISDIR : errno));
    return false;
}

Decoder decoder_open(const char *path, const char *encoding) {
    int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0)
        fail_to_read(path);
    protect_input(descriptor);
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

/* `iconv -l` prints names such as GBK// and ISO-10646/UCS4/. But iconv takes an empty name for the
 * locale's, and a suffix such as //IGNORE would drop bytes unseen. */
static bool is_plain_name(const char *encoding) {
    const char *first = strchr(encoding, '/'), *second = first ? strchr(first + 1, '/') : NULL;
    return isalnum((unsigned char)*encoding) && (!second || !second[1]);
}

/* The size of a line end in the encoding. The first may come with a byte-order mark. */
static size_t measure_unit(const char *encoding) {
    iconv_t encoder = iconv_open(encoding, "UTF-8");
    size_t size = 0;
    if ((intptr_t)encoder == -1)
        return 1;
    for (int pass = 0; pass < 2; pass++) {
        char bytes[16], *from = "\n", *to = bytes;
        iconv(encoder, &from, &(size_t){1}, &to, &(size_t){sizeof bytes});
        size = (size_t)(to - bytes);
    }
    iconv_close(encoder);
    return size > 0 ? size : 1;
}

static void start_converting(Decoder *decoder) {
    decoder->converter = iconv_open("UTF-8", decoder->encoding);
    if ((intptr_t)decoder->converter == -1 || !is_plain_name(decoder->encoding))
        fail("unknown encoding '%s'; 'iconv -l' lists the names", decoder->encoding);
    decoder->unit = measure_unit(decoder->encoding);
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

/* Converts what it can. A character cut off by the end of a block waits for the next. */
static size_t convert(Decoder *decoder, char *out) {
    char *from = decoder->raw, *end = from + decoder->raw_length, *to = out;
    size_t room = DECODER_BLOCK;
    while (from < end && room >= ROOM_FOR_SLICE) {
        const char *start = from;
        bool is_last = end - from <= SLICE;
        size_t left = is_last ? (size_t)(end - from) : SLICE;
        if (iconv(decoder->converter, &from, &left, &to, &room) != (size_t)-1 ||
            (errno == EINVAL && !is_last && from > start))
            continue;
        if (errno == EINVAL && is_last && !decoder->at_end)
            break;
        if (to == out || to[-1] != (char)UNDECODABLE) {
            *to++ = (char)UNDECODABLE;
            room--;
        }
        /* Some converters stop after the bad bytes, not at them: skip only when it is stuck. */
        if (from == start)
            from += decoder->unit < left ? decoder->unit : left;
    }
    /* Some converters hold a letter back in case an accent follows. */
    if (from == end && decoder->at_end)
        iconv(decoder->converter, NULL, NULL, &to, &room);
    decoder->raw_length = (size_t)(end - from);
    memmove(decoder->raw, from, decoder->raw_length);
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

bool decoder_is_ready(const Decoder *decoder) {
    return !decoder->at_end && !decoder->converting &&
           poll(&(struct pollfd){.fd = decoder->descriptor, .events = POLLIN}, 1, 0) > 0;
}
