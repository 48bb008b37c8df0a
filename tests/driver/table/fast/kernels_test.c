#include "tests/support/tables.h"
#include "tests/support/test.h"

#include <math.h>

#include "driver/table/fast/kernels.h"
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

static void check_printing(double value) {
    double values[] = {value, -nextafter(value, 0), nextafter(value, INFINITY)};
    Printed plain[3], fast[3];
    portable_cell_kernels.print_numbers(values, (uint8_t[3]){0}, 3, plain);
    fastest_cell_kernels()->print_numbers(values, (uint8_t[3]){0}, 3, fast);
    for (size_t i = 0; i < 3; i++)
        if (fast[i].length != plain[i].length ||
            memcmp(fast[i].text, plain[i].text, plain[i].length) != 0)
            CHECK(false, "%s was printed as %.*s", plain[i].text, fast[i].length, fast[i].text);
}

TEST(all_printers_give_the_same_digits) {
    Random random = {4};
    for (int exponent = -30; exponent < 70; exponent++) {
        check_printing(ldexp(1, exponent));
        check_printing(pow(10, exponent));
    }
    for (size_t round = 0; round < sample_count(100000); round++) {
        double whole = (double)(random_bits(&random) >> random_between(&random, 11, 63));
        check_printing(ldexp(whole, random_between(&random, -72, 2)));
        check_printing(whole / pow(10, random_between(&random, 0, 20)));
    }
    Printed printed;
    fastest_cell_kernels()->print_numbers((double[]){0.1 + 0.2}, (uint8_t[1]){0}, 1, &printed);
    CHECK(printed.length == 19 && memcmp(printed.text, "0.30000000000000004", 19) == 0,
          "0.1 + 0.2");
}
