/* Writing results so that a failure is reported and spoils no existing file. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;    /* NULL for stdout */
    bool is_draft; /* see draft.h; a device, a pipe or an open descriptor is written directly */
    bool spares_inputs;
} Output;

/* Opens `path`, or stdout for NULL or "-". A file is replaced only by output_close(), and only
 * once all of it is written. Both exit with status 2 and the reason when they fail, or when the
 * file is one that the command reads (guard.h). */
Output output_open(const char *path);
void output_close(Output *output);
/* Closes files that belong together, so that if one cannot be written, none is replaced. */
void output_close_all(Output *outputs, size_t count);
/* As output_open(), for a command that means to rewrite its input. */
Output output_open_in_place(const char *path);

/* Flushes stdout. Exits with the reason if it cannot be written, quietly if its reader left. */
void flush_stdout(void);
