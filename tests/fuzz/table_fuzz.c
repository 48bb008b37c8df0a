/* The reader of tables: no text upsets the guessing, and the three ways to cut it agree. */
#include <stdint.h>
#include <stdlib.h>

#include "tests/support/tables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!table_readers_agree((Span){(const char *)data, size}))
        abort();
    return 0;
}
