/* One source through all the threads. Each in turn reads a chunk, and takes the fast path on it
 * while the others do theirs. It then waits for the chunks before to be written, writes its own,
 * and sends the rows that it left down the plain path. So rows and messages keep their order. */
#pragma once

#include "driver/table/rows/row.h"

enum { MOST_THREADS = 8 };

typedef struct {
    Rows *rows;
    Groups groups[MOST_THREADS];
    size_t threads; /* 0 for the plain path alone */
    Auditor auditor;
    uint64_t position; /* how many bytes of all the sources have been read */
} Run;

/* False if a record could not be read, which is reported. */
bool stream_source(Run *run, Source *source);
