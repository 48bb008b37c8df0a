/* A string that grows at its end. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

/* All zeros is an empty one. `bytes` is NUL-terminated once anything was added. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
/* Adds the string and frees it. */
void text_add_owned(Text *text, char *string);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_format_list(Text *text, const char *format, va_list arguments)
    __attribute__((nonnull(2)));
/* Adds `separator` first, unless the text is still empty. */
void text_join(Text *text, const char *separator, const char *string);
/* The string, for the caller to free. The text is left empty. */
char *text_take(Text *text) __attribute__((returns_nonnull));

/* For code that writes to a FILE: once the stream is closed, `*bytes` is all that was written, with
 * a NUL after it, for the caller to free. */
FILE *open_string_stream(char **bytes, size_t *length) __attribute__((returns_nonnull));
void close_string_stream(FILE *stream);

/* "s", unless the count is one. */
const char *plural(size_t count);
/* What follows the last slash of a path, or all of it. */
const char *base_name(const char *path);
