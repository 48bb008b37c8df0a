/* Every cell of a packed table, full or empty, against the rows that it was made from. */
#include <stdlib.h>

#include "lexer/base/random.h"
#include "parsers/lr/generate/comb.h"
#include "tests/support/test.h"

static size_t wrong_cells(const Comb *comb, size_t row, const Arcs *cells, int width) {
    size_t wrong = 0, next = 0;
    for (int column = 0; column < width; column++) {
        size_t place = (size_t)comb->bases[row] + (size_t)column;
        bool is_full = next < cells->count && cells->items[next].from == column;
        wrong += place >= comb->size || (comb->columns[place] == column) != is_full ||
                 (is_full && comb->cells[place] != cells->items[next].to);
        next += is_full;
    }
    return wrong;
}

/* Returns the size. */
static size_t check_table(Random *random, size_t count, int width, int most_percent) {
    Arcs *rows = allocate(count, sizeof *rows);
    for (size_t row = 0; row < count; row++) {
        int percent = random_between(random, 0, most_percent);
        for (int column = 0; column < width; column++)
            if (random_chance(random, percent))
                LIST_PUSH(rows[row], (Arc){column, random_between(random, 1, 2)});
    }
    Comb comb = comb_new(rows, count, width);
    size_t wrong = 0, size = comb.size;
    for (size_t row = 0; row < count; row++) {
        wrong += wrong_cells(&comb, row, &rows[row], width);
        free(rows[row].items);
    }
    CHECK(wrong == 0, "%zu wrong cells in %zu rows of %d", wrong, count, width);
    comb_free(&comb);
    free(rows);
    return size;
}

TEST(each_row_is_found_again) {
    Random random = {1};
    for (size_t i = 0; i < sample_count(200); i++)
        check_table(&random, (size_t)random_between(&random, 1, 40),
                    random_between(&random, 1, 140), 100);
}

TEST(sparse_rows_fill_each_others_gaps) {
    CHECK(check_table(&(Random){2}, 500, 100, 6) < 500 * 100 / 10, "they take too much room");
}

TEST(a_table_may_outgrow_the_stretch_that_is_searched) {
    CHECK(check_table(&(Random){3}, 600, 200, 100) > 512 * 64, "it is too small to show that");
}
