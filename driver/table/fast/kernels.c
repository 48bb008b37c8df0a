#include "driver/table/fast/kernels.h"

#include <math.h>
#include <string.h>

#include "driver/eval/number_text.h"

static void find_cells(CellIndex *index, size_t length, Delimiters delimiters) {
    Quoting quoting = {0};
    size_t count = 0, records = 0, lines = 0;
    for (size_t at = 0; at < length; at++) {
        char byte = index->text[at];
        if (byte == '"')
            quote_counts(&quoting, index->text, index->text + at, delimiters);
        bool ends_line = byte == delimiters.newline;
        index->ends[count] = (int32_t)at;
        count += (ends_line | (byte == delimiters.separator)) & !quoting.is_inside;
        records += ends_line & !quoting.is_inside;
        lines += ends_line;
    }
    *index = (CellIndex){index->text, index->ends, count, records, lines};
}

/* The digits and the power of ten are both exact, so the division's one rounding is the right one.
 */
double read_plain_number(Span cell, char decimal_sign) {
    static const double scales[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    bool is_negative = cell.length > 0 && cell.start[0] == '-';
    uint64_t digits = 0;
    size_t point = cell.length;
    for (size_t at = is_negative; at < cell.length; at++) {
        unsigned digit = (unsigned char)cell.start[at] - (unsigned)'0';
        if (digit <= 9)
            digits = digits * 10 + digit;
        else if (decimal_sign && cell.start[at] == decimal_sign && point == cell.length)
            point = at;
        else
            return NAN;
    }
    size_t count = cell.length - is_negative - (point < cell.length);
    if (count == 0 || count >= COUNT_OF(scales))
        return NAN;
    double size = (double)(int64_t)digits / scales[cell.length - point - (point < cell.length)];
    return is_negative ? -size : size;
}

static void read_numbers(const CellIndex *index, CellColumn column, double *values) {
    for (size_t row = 0; row < column.rows; row++)
        values[row] = read_plain_number(
            cell_at(index, column.firsts[row] + (ptrdiff_t)column.column, column.drops_cr),
            column.decimal_sign);
}

void print_number(double value, Printed *printed) {
    char text[NUMBER_TEXT_SIZE];
    size_t length = format_number(value, SHORTEST, text);
    memcpy(printed->text, text, sizeof printed->text);
    printed->length = (uint8_t)length;
}

static void print_numbers(const double *values, const uint8_t *skips, size_t rows, Printed *texts) {
    for (size_t row = 0; row < rows; row++)
        if (!skips[row])
            print_number(values[row], &texts[row]);
}

const CellKernels portable_cell_kernels = {find_cells, read_numbers, print_numbers};
