#include "driver/compiler/power.h"

#include "tests/driver/compiler/engines.h"
#include "tests/support/test.h"

TEST(a_whole_power_has_the_bits_of_pow) {
    Random random = {64};
    for (int exponent = -66; exponent <= 66; exponent++) {
        PowerFunction *power = power_function(exponent);
        size_t wrong = 0;
        for (size_t i = 0, count = sample_count(20000); i < count; i++) {
            double fraction = (double)(random_bits(&random) >> 11) * 0x1p-53;
            double base =
                i % 4 == 0 ? awkward_value(&random)
                : i % 4 == 1
                    ? random_between(&random, -300, 300) /* some are exact ties */
                    : ldexp(1 + fraction, random_between(&random, -210, 210) / (abs(exponent) + 1));
            wrong += !same_bits(power(base, exponent), raise_to_power(base, exponent));
        }
        CHECK(wrong == 0, "%zu powers to %d differ", wrong, exponent);
    }
}
