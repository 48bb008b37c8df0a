/* Reading text as people save it. What comes out is UTF-8 with '\n' line ends. */
#pragma once

#include <stddef.h>

typedef struct {
    char *text; /* NUL-terminated, though it may hold NULs too; the caller frees it */
    size_t length;
} FileText;

/* Reads a whole file ("-" is stdin). `encoding` is an iconv name, or NULL to detect it. Exits with
 * status 2 if the file cannot be read. Stops soon after `limit` bytes, so `length > limit` tells
 * that the file is too long. */
FileText read_text_file(const char *path, const char *encoding, size_t limit);
