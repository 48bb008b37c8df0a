#include "driver/io/output.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/io/draft.h"
#include "driver/io/guard.h"
#include "driver/io/streams.h"
#include "driver/io/terminal.h"
#include "lexer/base/memory.h"

static _Noreturn void fail_to_write(const char *path) {
    fail("cannot write '%s': %s", path, strerror(errno));
}

static bool is_open_as(const struct stat *file, int descriptor) {
    struct stat open;
    return fstat(descriptor, &open) == 0 && open.st_dev == file->st_dev &&
           open.st_ino == file->st_ino;
}

/* /dev/stderr or /dev/fd/3 means where that descriptor is writing, which may be the end of a log.
 * Opening the name again would start from the top. */
static FILE *open_descriptor(const char *path, const struct stat *file, int descriptor) {
    if (!is_open_as(file, descriptor))
        return fopen(path, "a"); /* it is another process's */
    int copy = dup(descriptor);
    return copy < 0 ? NULL : open_waiting_stream(copy);
}

Output output_open_in_place(const char *path) {
    if (!path || strcmp(path, "-") == 0)
        return (Output){.stream = stdout};
    char *target = follow_links(path);
    int descriptor = descriptor_named(target);
    free(target);

    struct stat file;
    bool exists = stat(path, &file) == 0;
    Output output = {.path = copy_string(path, strlen(path))};
    if (exists && descriptor >= 0) {
        flush_stdout();
        output.stream = open_descriptor(path, &file, descriptor);
    } else if (exists && !S_ISREG(file.st_mode)) {
        output.stream = fopen(path, "w");
    } else {
        output.stream = draft_open(path);
        output.is_draft = true;
    }
    if (!output.stream)
        fail_to_write(path);
    return output;
}

Output output_open(const char *path) {
    refuse_to_overwrite(path);
    Output output = output_open_in_place(path);
    output.spares_inputs = true;
    return output;
}

void output_close(Output *output) {
    if (!output->path) {
        flush_stdout();
        return;
    }
    if (output->spares_inputs) /* some are opened only after the output */
        refuse_to_overwrite(output->path);
    bool written = output->is_draft ? draft_save(output->stream, output->path, 0666)
                                    : fflush(output->stream) == 0 && !ferror(output->stream);
    if (!written || fclose(output->stream) != 0)
        fail_to_write(output->path);
    free(output->path);
}

/* What cannot be taken back goes first. Then the largest draft does, and closing that makes room on
 * the disk for the rest. */
static long turn_of(const Output *output) {
    return output->is_draft ? -ftell(output->stream) : LONG_MIN;
}

static int compare_turns(const void *one, const void *other) {
    return (turn_of(one) > turn_of(other)) - (turn_of(one) < turn_of(other));
}

void output_close_all(Output *outputs, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (outputs[i].is_draft && (fflush(outputs[i].stream) != 0 || ferror(outputs[i].stream)))
            fail_to_write(outputs[i].path);
    qsort(outputs, count, sizeof *outputs, compare_turns);
    for (size_t i = 0; i < count; i++)
        output_close(&outputs[i]);
}

void flush_stdout(void) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return;
    /* Reached only where the caller ignores SIGPIPE. */
    if (errno == EPIPE)
        _exit(EXIT_OK);
    fail("cannot write the output: %s", strerror(errno));
}
