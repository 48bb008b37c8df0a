/* This folder is the program's edge: options, files in and out, and messages. In
 * `exprlab -f sums.txt`, options.c finds the path, decoder.c turns its bytes into UTF-8, input.c
 * cuts them into lines, and diagnostic.c shows a bad line with a caret under the fault.
 *
 * Reading text as people save it: what comes out is UTF-8 lines, but for bytes that cannot be read
 * safely, which stay invalid. A path of "-" is stdin; `encoding` is an iconv name, or NULL to
 * detect it. If a file cannot be read, these exit with status 2 and the reason. */
#pragma once

#include "driver/io/decoder.h"
#include "parsers/statement/script.h"

/* Streams a file in constant memory, and never waits for more than the line it is asked for. */
typedef struct {
    const char *name; /* for messages */
    size_t number;    /* of the last line given, from 1 */
    bool guessed;     /* that line was read as Windows-1252 */
    bool terminated;  /* it had a line end, which the last may lack */
    Decoder decoder;

    size_t limit;
    char *buffer, *converted;
    size_t start, end, capacity;
    size_t searched; /* no line ends between `start` and here */
    bool plain;      /* from `start` on, the buffer has only ASCII and no CR */
    bool after_cr;   /* an LF that comes next belongs to the last line */
    bool follows_cr; /* the last line given came after a CR with no LF */
    bool discarding; /* the rest of a line that was too long */
} LineInput;

LineInput lines_open(const char *path, const char *encoding, size_t limit);
void lines_close(LineInput *input);

/* The next line without its end, valid until the next call. One that is longer than the limit may
 * be cut, but is still longer than the limit. */
bool lines_next(LineInput *input, Span *line);

/* The file's statements. They are joined as a file's are, unless they come on stdin or from a
 * terminal: there someone may be waiting for each line's answer. */
Script file_script(LineInput *input, Reader *reader);

typedef struct {
    char *text; /* NUL-terminated, though it may hold NULs too; the caller frees it */
    size_t length;
} FileText;

/* A whole file, with '\n' between its lines. Stops soon after `limit` bytes, so `length > limit`
 * tells that the file is too long. */
FileText read_text_file(const char *path, const char *encoding, size_t limit);
