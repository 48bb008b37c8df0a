/* Writing results so that a failure is reported and spoils no existing file. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;    /* NULL for stdout */
    bool is_draft; /* see draft.h; a device, a pipe or an open descriptor is written directly */
} Output;

/* Opens `path`, or stdout for NULL or "-". A file is replaced only by output_close(), and only
 * once all of it is written. Both exit with status 2 and the reason when they fail. */
Output output_open(const char *path);
void output_close(Output *output);

/* Flushes stdout. Exits with the reason if it cannot be written, quietly if its reader left. */
void flush_stdout(void);
