#include "tests/support/tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/table/fast/kernels.h"
#include "driver/table/read/source.h"

/* A kernel may decline any cell, but what it reads must be right. */
static bool number_agrees(const CellKernels *kernels, const CellIndex *index, int32_t cell,
                          bool is_last, NumeralStyle style) {
    Text scratch = {0}, literal = {0};
    double values[4];
    kernels->read_numbers(
        index, (CellColumn){(int32_t[4]){cell}, 1, 0, style.decimal_sign, is_last}, values);
    Span text = without_blanks(cell_text(cell_at(index, cell, is_last), &scratch));
    double expected =
        read_numeral(text, style, &literal) == NUMERAL_FINE ? literal_value(&literal) : NAN;
    free(scratch.bytes);
    free(literal.bytes);
    return isnan(values[0]) || (values[0] == expected && !signbit(values[0]) == !signbit(expected));
}

static bool kernels_agree(const CellKernels *kernels, Span text, Dialect dialect) {
    int32_t *ends = allocate(text.length + 65, sizeof *ends), cell = 0;
    CellIndex index = {.text = text.start, .ends = ends + 1};
    ends[0] = -1;
    kernels->find_cells(&index, text.length, dialect.delimiters);
    bool agrees = index.lines == count_byte(text, dialect.delimiters.newline);
    Record record = {0};
    size_t records = 0;
    for (; agrees && take_record(&text, dialect.delimiters, SIZE_MAX, &record); records++) {
        for (size_t i = 0; agrees && i < record.cells.count; i++, cell++) {
            bool is_last = i + 1 == record.cells.count;
            Span found = cell_at(&index, cell, is_last), expected = record.cells.items[i];
            agrees = found.start == expected.start && found.length == expected.length &&
                     number_agrees(kernels, &index, cell, is_last, dialect.numerals);
        }
    }
    free(record.cells.items);
    free(ends);
    return agrees && text.length == 0 && (size_t)cell == index.count && records == index.records;
}

bool table_readers_agree(Span given) {
    char *copy = memcpy(allocate(given.length + CHUNK_MARGIN, 1), given.start, given.length);
    Span text = {copy, given.length};
    Clues clues = {.names = {(char *[]){"price", "[a b]"}, 2, 2}};
    Layout layout = guess_layout(text, &clues);
    Dialect dialect = layout.dialect;
    text = (Span){copy + layout.header, given.length - layout.header};
    text.length = whole_records(text, dialect.delimiters);
    dialect.numerals = guess_numerals(text, dialect.delimiters, (bool[]){true, false, true}, 3);
    bool agrees = (text.length > 0 || !layout.is_found) &&
                  kernels_agree(&portable_cell_kernels, text, dialect) &&
                  kernels_agree(fastest_cell_kernels(), text, dialect);
    free(copy);
    return agrees;
}
