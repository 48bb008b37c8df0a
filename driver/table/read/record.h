/* Records and their cells, as in RFC 4180 but as lenient as a spreadsheet. The record
 *
 *     pen, "a ""fine"" one",5" long
 *
 * has three cells. A cell is kept as it was written, and cell_text() gives what it says: `pen`,
 * `a "fine" one` and `5" long`. A quote opens a cell only at its start, where blanks may come
 * first. Between quotes, separators and line ends are text. */
#pragma once

#include "lexer/base/memory.h"
#include "lexer/base/text.h"
#include "lexer/token.h"

enum { RECORD_LIMIT = 2 << 20, COLUMN_LIMIT = 50000 };

typedef struct {
    char separator;
    char newline; /* '\n', with or without a CR before it; or '\r' in a file that has no other */
} Delimiters;

typedef struct {
    Span text; /* without its line end */
    LIST(Span) cells;
} Record;

/* Whether the quote at `quote`, which is not between quotes, opens a cell. `text` starts one. */
bool opens_cell(const char *text, const char *quote, Delimiters delimiters);

/* The length of the longest start of `text` that is whole records, each with its line end. */
size_t whole_records(Span text, Delimiters delimiters);

/* Takes the first record off `text`, unless it is unfinished. After `most` cells, all the rest
 * counts as one more. */
bool take_record(Span *text, Delimiters delimiters, size_t most, Record *record);

/* Without blanks or quotes around it. It may point into `scratch`. */
Span cell_text(Span cell, Text *scratch);

Span without_blanks(Span text);
/* Whether all its cells are empty. */
bool is_void(Span text, char separator);
size_t count_byte(Span text, char byte);
