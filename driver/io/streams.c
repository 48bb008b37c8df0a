#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): asks for fopencookie() */
#include "driver/io/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <unistd.h>

bool write_all(int descriptor, const char *bytes, size_t length) {
    for (size_t written = 0; written < length;) {
        ssize_t count = write(descriptor, bytes + written, length - written);
        if (count >= 0)
            written += (size_t)count;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else
            return false;
    }
    return true;
}

#ifdef __GLIBC__

static ssize_t write_to_cookie(void *descriptor, const char *bytes, size_t length) {
    return write_all((int)(intptr_t)descriptor, bytes, length) ? (ssize_t)length : 0;
}

static int close_cookie(void *descriptor) {
    return close((int)(intptr_t)descriptor);
}

FILE *open_waiting_stream(int descriptor) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the descriptor is all the state there is */
    return fopencookie((void *)(intptr_t)descriptor, "w",
                       (cookie_io_functions_t){.write = write_to_cookie, .close = close_cookie});
}

static void make_standard_streams_wait(void) {
    FILE *out = open_waiting_stream(STDOUT_FILENO), *err = open_waiting_stream(STDERR_FILENO);
    stdout = out ? out : stdout;
    stderr = err ? err : stderr;
}

#else

/* Other C libraries do not let stdout be replaced, so there the descriptor is made to block. */
static void make_blocking(int descriptor) {
    int flags = fcntl(descriptor, F_GETFL);
    if (flags >= 0 && flags & O_NONBLOCK)
        fcntl(descriptor, F_SETFL, flags & ~O_NONBLOCK);
}

FILE *open_waiting_stream(int descriptor) {
    make_blocking(descriptor);
    return fdopen(descriptor, "w");
}

static void make_standard_streams_wait(void) {
    make_blocking(STDOUT_FILENO);
    make_blocking(STDERR_FILENO);
}

#endif

void set_up_standard_streams(void) {
    static char buffer[64 << 10];
    make_standard_streams_wait();
    setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof buffer);
    setvbuf(stderr, NULL, _IOLBF, 0);
}

int stream_descriptor(FILE *stream) {
    return stream == stdout ? STDOUT_FILENO : stream == stderr ? STDERR_FILENO : fileno(stream);
}
