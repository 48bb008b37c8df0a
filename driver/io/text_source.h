/* A whole file as a stream of UTF-8 for a scanner, decoded as input.h decodes lines. A byte-order
 * mark is dropped, and line ends stay as they are, except that a lone CR becomes LF in a file that
 * starts with no other kind:
 *
 *     TextSource source = text_source_open(path, encoding);
 *     Scan scan = scan_stream(scanner, text_source_read, &source);
 *     ...
 *     text_source_close(&source); */
#pragma once

#include "driver/io/decoder.h"
#include "lexer/base/memory.h"

typedef struct {
    Decoder decoder;
    bool guessed; /* some text was read as Windows-1252 */

    LIST(char) held, ready; /* waiting for what follows it; and converted, from `given` on */
    size_t given;
    bool has_started, ends_lines_with_cr;
} TextSource;

/* "-" is stdin. If the file cannot be read, these exit with status 2 and the reason. */
TextSource text_source_open(const char *path, const char *encoding);
void text_source_close(TextSource *source);

/* A ReadText for scan_stream(). */
size_t text_source_read(void *context, char *out);
