/* Ranges as rows of CSV, so that all else treats them as a file. `x=0:1:0.5` and `n=1:2` give
 * `x,n`, then `0,1`, `0,2`, `0.5,1` and so on: the last range moves fastest. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lexer/base/memory.h"
#include "lexer/base/text.h"

/* Its value at `at` is (from + at * step) / scale. For decimals all three are whole numbers, so
 * the one rounding gives what typing the value would. */
typedef struct {
    char *name;
    double from, step, scale, last;
    uint64_t count, at;
    bool is_decimal;
} Range;

typedef struct {
    LIST(Range) ranges;
    bool has_started, has_ended;
} Grid;

/* Takes the name over. Exits if the range is empty, or its values cannot be told apart. */
Range range_new(char *name, double from, double to, double step);

/* Adds some more lines. False if there are none. */
bool grid_read(Grid *grid, Text *text);
/* From 0 to 1. */
double grid_progress(const Grid *grid);
void grid_free(Grid *grid);
