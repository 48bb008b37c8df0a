/* Finding out how a table was saved, from its first lines. For the formula `price * qty` and
 *
 *     Sales, March
 *     Price;Qty
 *     1,5;4
 *
 * each separator is tried in turn. Only `;` gives a record that holds the formula's names, so that
 * is the separator, and that record is the header. `1,5` then shows the decimal sign. */
#pragma once

#include "driver/table/read/heading.h"
#include "driver/table/read/numeral.h"
#include "driver/table/read/record.h"

typedef struct {
    Delimiters delimiters;
    NumeralStyle numerals;
    const char *line_end;
} Dialect;

/* What the user has said. A 0 leaves it to be guessed. */
typedef struct {
    char separator, decimal_sign;
    bool has_no_header;
    size_t header_line;
    Strings names; /* that the formulas use */
} Clues;

typedef struct {
    Dialect dialect;
    size_t header; /* the offset of the header, or else of the first row */
    bool is_found; /* there is a whole record there */
    bool is_sure;  /* more lines are unlikely to change this */
    bool has_title;
} Layout;

const char *guess_line_end(Span start);
/* Leaves the style of numerals alone. */
Layout guess_layout(Span start, const Clues *clues);

/* From some rows of `width` cells. Most weight goes to the columns that are read as numbers. */
NumeralStyle guess_numerals(Span rows, Delimiters delimiters, const bool *is_numeric, size_t width);
