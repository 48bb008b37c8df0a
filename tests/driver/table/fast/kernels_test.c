#include "tests/support/tables.h"
#include "tests/support/test.h"

#include "lexer/base/random.h"

TEST(all_readers_find_the_same_cells_and_numbers) {
    static const char *const alphabets[] = {"0123456789012345..--,,,\n", "0123456789,,-;;\n",
                                            "1\"\",;\n\r \t/:a\x80"};
    Random random = {3};
    for (size_t round = 0; round < sample_count(1500); round++) {
        char text[300];
        const char *alphabet = alphabets[round % 3];
        size_t length = (size_t)random_between(&random, 0, sizeof text);
        for (size_t i = 0; i < length; i++)
            text[i] = alphabet[random_between(&random, 0, (int)strlen(alphabet) - 1)];
        CHECK(table_readers_agree((Span){text, length}), "%.*s", (int)length, text);
    }
}
