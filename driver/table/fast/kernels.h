/* The loops that see every byte, each in portable C and with AVX2. For the chunk
 * `pen,1.5\n"a,b",12\n` the ends of cells are 3 7 13 16, and cells 1 and 3 hold 1.5 and 12. */
#pragma once

#include <stdint.h>

#include "driver/table/read/record.h"

/* Cell `k` lies between `ends[k - 1]` and `ends[k]`. There is an `ends[-1]`, which is -1. */
typedef struct {
    const char *text;
    int32_t *ends; /* with room for 64 more than the text has bytes */
    size_t count, records, lines;
} CellIndex;

/* A column of a block: for each row, the cell at `firsts[row] + column`. */
typedef struct {
    const int32_t *firsts;
    size_t rows, column;
    char decimal_sign; /* or 0, for whole numbers only */
    bool drops_cr;     /* it is the last of its record */
} CellColumn;

typedef struct {
    char text[39];
    uint8_t length;
} Printed;

typedef struct {
    void (*find_cells)(CellIndex *index, size_t length, Delimiters delimiters);
    /* Reads those that are plain and short, as -12.5 is, and gives NaN for any others. It may work
     * on up to three rows more. */
    void (*read_numbers)(const CellIndex *index, CellColumn column, double *values);
    /* As format_number() in its shortest form, for the rows whose byte of `skips` is 0. */
    void (*print_numbers)(const double *values, const uint8_t *skips, size_t rows, Printed *texts);
} CellKernels;

extern const CellKernels portable_cell_kernels;
const CellKernels *fastest_cell_kernels(void);

static inline Span cell_at(const CellIndex *index, ptrdiff_t cell, bool drops_cr) {
    int32_t start = index->ends[cell - 1] + 1, end = index->ends[cell];
    end -= drops_cr && end > start && index->text[end - 1] == '\r';
    return (Span){index->text + start, (size_t)(end - start)};
}

/* One cell of up to 15 digits, or NaN. */
double read_plain_number(Span cell, char decimal_sign);
void print_number(double value, Printed *printed);

/* Where the quotes are in a text, as a machine that is told of each in turn. */
typedef struct {
    bool is_inside;
    const char *closed; /* just after the last closing quote; another there makes a pair */
} Quoting;

static inline bool quote_counts(Quoting *quoting, const char *text, const char *quote,
                                Delimiters delimiters) {
    if (quoting->is_inside)
        quoting->closed = quote + 1;
    else if (quote != quoting->closed && !opens_cell(text, quote, delimiters))
        return false;
    quoting->is_inside = !quoting->is_inside;
    return true;
}
