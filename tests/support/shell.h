/* Running the program as a user does. Tests run from the top of the project. */
#pragma once

#include <stddef.h>

typedef struct {
    int status; /* the exit status, or 128 plus a signal's number */
    const char *out;
    const char *err;
} ShellRun;

/* Runs a printf-formatted sh command line with an empty stdin and a cap on CPU time. In it,
 * `exprlab` is the program under test and $SCRATCH is a folder that goes when the tests end.
 * The texts last until the next call. */
ShellRun shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* `text` as one sh word. The last few results stay valid. */
const char *quoted(const char *text);

/* Writes $SCRATCH/name and returns its path, which lasts until the next call. */
const char *scratch_file(const char *name, const char *bytes, size_t length);
/* A whole file, NUL-terminated, for the caller to free. `length` may be NULL. */
char *slurp(const char *path, size_t *length);
