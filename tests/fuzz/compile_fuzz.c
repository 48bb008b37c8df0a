/* Any bytes as a formula: if it compiles, every engine at every level of optimisation must give
 * what direct evaluation gives. */
#include <stdio.h>

#include "lexer/base/memory.h"
#include "tests/driver/compiler/engines.h"

/* One more than a vector holds, so that the kernels run both their loops. */
enum { ROWS = 9 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static TestRows rows;
    char *text = copy_string((const char *)data, size);
    fill_rows(&rows, ROWS, &(Random){size});
    const char *wrong = find_disagreement(text, &rows);
    if (wrong && strcmp(wrong, NOT_COMPILED) != 0) {
        fprintf(stderr, "%s:\n%s\n", wrong, text);
        abort();
    }
    free(text);
    return 0;
}
