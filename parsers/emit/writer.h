/* Writing a file of C: formatted text, users' text made safe, #line marks, and skeletons.
 *
 * A skeleton is a file *.skeleton anywhere under parsers/. It is C, cut into named sections:
 *
 *     @section shift              starts a section, which runs to the next
 *     @# Why it is so.            is left out
 *     @if locations               keeps lines if the variable is set; `@if !name` if it is not,
 *     *++yylsp = yylloc;          and `@if one two` if either is
 *     @else
 *     @end
 *     int @{prefix}parse(void);   inserts a variable, or nothing if it is not set
 *     f(x@{locations?, y});       inserts the text after the ? if the variable is set */
#pragma once

#include "parsers/grammar/read/yacc/yacc.h"

/* All zeros is an empty one, which writes no #line marks. */
typedef struct {
    Text text;
    const char *path;        /* of the output, for #line marks; NULL for none */
    const char *source_path; /* and of the grammar */
    const YaccScan *scan;
    Ints line_starts;      /* of the source, once they are needed */
    size_t counted, lines; /* the first `counted` bytes of the text hold `lines` line ends */
    Interner names;        /* of the skeletons' variables */
    LIST(char *) values;
} Writer;

void writer_free(Writer *out);

void emit(Writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A comment, in which any text is safe. */
void emit_comment(Writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A string literal, with its quotes. */
void emit_string(Writer *out, const char *text);
/* `static const TYPE name[] = {...};`, with the narrowest type that holds the numbers. */
void emit_array(Writer *out, const char *name, const int *numbers, size_t count);
const char *narrowest_type(int least, int most);

/* The user's C on lines of its own, between #line marks if it is from the source. */
void emit_code(Writer *out, Code code);
/* The line of an offset in the source, from 1, after any #line marks there. */
size_t source_line(Writer *out, size_t offset);

void set_variable(Writer *out, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void set_flag(Writer *out, const char *name, bool is_set);
/* NULL if it is not set. */
const char *variable_value(const Writer *out, const char *name, size_t length);
void emit_section(Writer *out, const char *name);
