/* A file's bytes as they arrive, converted to UTF-8 if its encoding is declared or detected. */
#pragma once

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    DECODER_BLOCK = 64 << 10,
    /* Stands for bytes that are not valid in the file's encoding. UTF-8 never has it either. */
    UNDECODABLE = 0xFF,
};

typedef struct {
    const char *path;
    int descriptor;
    const char *encoding; /* NULL if nothing tells: then it is UTF-8, or perhaps Windows-1252 */
    iconv_t converter;
    size_t unit; /* after bad bytes, decoding goes on this far along: 2 in UTF-16 */
    bool started, converting, at_end;
    char *raw; /* read, and not yet converted */
    size_t raw_length;
} Decoder;

/* Prints the reason if not, for a command that goes on to its next file. It opens nothing, since a
 * named pipe can be opened only once. */
bool check_readable(const char *path);

/* "-" is stdin. These exit with status 2 and the reason if the file cannot be read. */
Decoder decoder_open(const char *path, const char *encoding);
void decoder_close(Decoder *decoder);

/* Waits for some text and gives at most DECODER_BLOCK bytes of it; 0 only at the end. */
size_t decoder_read(Decoder *decoder, char *out);
/* Whether there is more to read, or an end to find, with no wait. */
bool decoder_is_ready(const Decoder *decoder);
