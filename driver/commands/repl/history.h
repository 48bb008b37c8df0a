/* The lines typed so far, kept in a file in libedit's format. */
#pragma once

#include <histedit.h>

typedef struct {
    History *lines; /* for libedit to go through */
    char *path;     /* NULL if there is nowhere to keep them */
} LineHistory;

LineHistory line_history_open(void);
void line_history_close(LineHistory *self);

/* Adds a line and saves it at once. The file loses nothing to another REPL that is saving too, or
 * to a failure, of which this warns once. */
void line_history_add(LineHistory *self, const char *line);
