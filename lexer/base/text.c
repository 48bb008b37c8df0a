#include "lexer/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"

/* Lengthens the text and returns where the new part starts. */
static char *extend(Text *text, size_t length) {
    MAKE_ROOM(text->bytes, text->capacity, text->length + length + 1);
    text->length += length;
    text->bytes[text->length] = '\0';
    return text->bytes + text->length - length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    char *end = extend(text, length);
    if (length > 0) /* an empty span may have no start */
        memcpy(end, bytes, length);
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_owned(Text *text, char *string) {
    text_add(text, string);
    free(string);
}

void text_format_list(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, arguments);
    if (length < 0)
        out_of_memory();
    vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, again);
    va_end(again);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

void text_join(Text *text, const char *separator, const char *string) {
    if (text->length > 0)
        text_add(text, separator);
    text_add(text, string);
}

char *text_take(Text *text) {
    char *string = text->bytes ? text->bytes : allocate(1, 1);
    *text = (Text){0};
    return string;
}

FILE *open_string_stream(char **bytes, size_t *length) {
    FILE *stream = open_memstream(bytes, length);
    if (!stream)
        out_of_memory();
    return stream;
}

void close_string_stream(FILE *stream) {
    if (ferror(stream) || fclose(stream) != 0)
        out_of_memory();
}

const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}
