/* Streams that wait for a slow reader.
 *
 * Another process that shares our pipe or terminal may make it non-blocking at any time, as Node.js
 * and ssh do. stdio would then take a full pipe for an error, and drop what it had buffered. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* Writes every byte, waiting where it must. False, with errno set, on a real failure. */
bool write_all(int descriptor, const char *bytes, size_t length);

/* A stream over write_all(). Closing it closes the descriptor. NULL on failure. */
FILE *open_waiting_stream(int descriptor);

/* Makes stdout and stderr such streams, and sets their buffering. Call it before any output. */
void set_up_standard_streams(void);

/* As fileno(), which does not know those two. */
int stream_descriptor(FILE *stream);
