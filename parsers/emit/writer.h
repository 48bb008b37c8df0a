/* Writing a file of C: formatted text, users' text made safe, and #line directives. */
#pragma once

#include "parsers/grammar/read/yacc/yacc.h"

/* All zeros is an empty one, which writes no #line directives. */
typedef struct {
    Text text;
    const char *path;        /* of the output, for #line directives; NULL for none */
    const char *source_path; /* and of the grammar */
    const YaccScan *scan;
    Ints line_starts;      /* of the source, once they are needed */
    size_t counted, lines; /* the first `counted` bytes of the text hold `lines` line ends */
    Interner names;        /* of the skeletons' variables */
    LIST(char *) values;
} Writer;

void writer_free(Writer *out);

void emit(Writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* The same after a space, or on a new line if this one is full. */
void emit_word(Writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A comment, in which any text is safe. */
void emit_comment(Writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A string literal, with its quotes. */
void emit_string(Writer *out, const char *text);
/* `static const TYPE name[] = {...};`, with the narrowest type that holds the numbers. */
void emit_array(Writer *out, const char *name, const int *numbers, size_t count);
const char *narrowest_type(int least, int most);

/* The user's C on lines of its own, between #line directives if it is from the source. */
void emit_code(Writer *out, Code code);
/* The line of an offset in the source, from 1, after any #line directives there. */
size_t source_line(Writer *out, size_t offset);
