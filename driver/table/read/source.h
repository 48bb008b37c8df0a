/* A file or a grid of ranges, as its headings and then as chunks of whole records. It never waits
 * for more than one record, so a pipe is answered as its rows arrive. */
#pragma once

#include "driver/io/decoder.h"
#include "driver/table/read/dialect.h"
#include "driver/table/read/range.h"

/* A chunk is about CHUNK_SIZE, unless a record is longer. CHUNK_MARGIN bytes after it can be read.
 */
enum { CHUNK_SIZE = 2 * DECODER_BLOCK, CHUNK_MARGIN = 128 };

typedef struct {
    Text text;
    const char *fault; /* if set, the text is a record that cannot be read, and this says why */
} Chunk;

typedef struct {
    const char *name; /* for messages */
    Decoder decoder;
    Grid *grid; /* or NULL, for a file */
    bool has_ended;

    Dialect dialect;
    bool has_bom;         /* a byte-order mark */
    bool is_windows_1252; /* by the look of its start */
    Text preamble;        /* the lines above the header */
    Text header_text;     /* which `header` points into */
    Record header;        /* of no cells, if there is none */
    Strings headings;     /* in UTF-8; none if the file has no record at all */
    size_t first_line;    /* the number of the line after those; 0 until they are read */
    Text waiting;         /* read, and not yet in a chunk */
} Source;

/* Reads as far as the header. Exits with the reason if it cannot. */
Source source_open(const char *path, const char *encoding, const Clues *clues);
Source source_of_grid(Grid *grid);
void source_close(Source *source);

/* Waits for a row, and sets the dialect's style of numerals. */
void settle_numerals(Source *source, const Clues *clues, const bool *is_numeric);

/* False at the end, or after a chunk with a fault. */
bool next_chunk(Source *source, Chunk *chunk);

/* From 0 to 1, or below 0 if the size is not known. */
double source_progress(const Source *source);
