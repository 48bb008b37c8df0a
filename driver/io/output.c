#include "driver/io/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/io/terminal.h"
#include "parsers/base/memory.h"

/* The half-written file to remove if the program exits before output_close(). */
static char *unfinished;

static void remove_unfinished(void) {
    if (unfinished)
        unlink(unfinished);
}

static _Noreturn void fail_to_write(const char *path) {
    fail("cannot write '%s': %s", path, strerror(errno));
}

static mode_t mode_for_new_file(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(Output *output, mode_t mode) {
    output->temporary = format_string("%s.XXXXXX", output->path);
    int descriptor = mkstemp(output->temporary);
    if (descriptor < 0)
        return NULL;
    unfinished = output->temporary;
    atexit(remove_unfinished);
    fchmod(descriptor, mode);
    return fdopen(descriptor, "w");
}

Output output_open(const char *path) {
    if (!path || strcmp(path, "-") == 0)
        return (Output){.stream = stdout};

    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && access(path, W_OK) != 0)
        fail_to_write(path);
    /* Write through a symbolic link, not over it. */
    char *target = exists ? realpath(path, NULL) : NULL;
    Output output = {.path = target ? target : copy_string(path, strlen(path))};
    if (exists && !S_ISREG(status.st_mode))
        output.stream = fopen(path, "w");
    else
        output.stream = open_temporary(&output, exists ? status.st_mode : mode_for_new_file());
    if (!output.stream)
        fail_to_write(path);
    return output;
}

void output_close(Output *output) {
    if (!output->path) {
        flush_stdout();
        return;
    }
    if (fflush(output->stream) != 0 || ferror(output->stream) || fclose(output->stream) != 0 ||
        (output->temporary && rename(output->temporary, output->path) != 0))
        fail_to_write(output->path);
    unfinished = NULL;
    free(output->temporary);
    free(output->path);
}

void flush_stdout(void) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return;
    /* Reached only where the caller ignores SIGPIPE. */
    if (errno == EPIPE)
        _exit(EXIT_OK);
    fail("cannot write the output: %s", strerror(errno));
}
