/* The statements of a text of several lines, wherever those come from. A script draws lines from
 * its source, and where a statement goes on (continuation.h) joins them into one (joined.h). It
 * holds no more than that statement and one line after it.
 *
 *     Script script = formula_script(&reader, &(TextLines){.rest = text});
 *     while (script_next(&script, &error) == READ_STATEMENT) ...
 */
#pragma once

#include "parsers/statement/continuation.h"
#include "parsers/statement/reader.h"

/* Gives the next line, which lasts until the next call. False if there is none. */
typedef bool LineSource(void *source, SourceLine *line);

/* Texts in memory, whose lines are numbered as those of one file. An empty text is one line. */
typedef struct {
    Span rest;
    const char *const *later; /* NUL-terminated texts that follow */
    size_t later_count;
    size_t number; /* of the last line given */
    bool after_cr;
} TextLines;

LineSource next_line_of_text;

/* Set the first four fields, and leave the rest zero. */
typedef struct {
    Reader *reader;
    JoiningRule rule;
    LineSource *next_line;
    void *source;

    SourceLine line; /* the current one; if it is joined, with the number of its first part */
    StatementState state;
    SourceLine waiting; /* was drawn, and turned out to start a new statement */
    bool has_waiting;
    bool was_parted; /* in a file, `line` would have gone on with the line before */
    bool has_stray_sign;
    bool warned_of_cr;
} Script;

static inline Script formula_script(Reader *reader, TextLines *text) {
    return (Script){reader, JOIN_AS_FORMULA, next_line_of_text, .source = text};
}

/* Moves on to the next line, joined or not, and leaves it to the caller to start the reader on it.
 * The only error is running out of memory. */
ReadStatus script_next_line(Script *script, Error *error);

#define PARTED_LINE_WARNING                                                                        \
    "this line starts a new statement; to go on with the one before, end that with '\\', or "      \
    "run the text as a file with -f"

/* If the line was probably meant to go on with the one before, words and locates a warning. */
bool find_parted_line(Script *script, Error *warning);

/* As reader_scan() and reader_next(), moving on to the next line when one is done. */
ReadStatus script_scan(Script *script, Error *error);
ReadStatus script_next(Script *script, Error *error);

/* The number of the line that a located error is in. */
size_t script_error_line(const Script *script, const Error *error);
