/* Formulas over the rows of a table. For `total = price * qty` and the file
 *
 *     item;price;qty
 *     pen;1,5;4
 *
 *     read/       finds the separator, the header and the decimal comma, and cuts the rows
 *     plan/       finds the columns that the formula names, and compiles it
 *     rows/       runs it on one row, with the calculator and the exact sums of values/
 *     fast/       runs it on blocks of rows, and leaves to rows/ any that needs a message
 *     stream.c    shares the file among threads
 *     write/      writes `pen;1,5;4;6`
 */
#pragma once

#include "driver/io/terminal.h"
#include "driver/table/stream.h"

typedef struct {
    Formulas *formulas;
    Selection selection;
    Grid *grid; /* if it has no ranges, the inputs are read */
    Strings inputs;
    const char *encoding;
    const char *output; /* a path, or NULL */
    SheetFormat format;
    char ending_separator; /* a comma if its name ends in .csv, and a tab for .tsv */
    size_t threads;        /* 0 for the plain path alone */
} TableJob;

ExitStatus run_table(const TableJob *job);
