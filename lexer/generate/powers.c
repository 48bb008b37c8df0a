/* Build-time tool: prints the table that lexer/powers.h declares. */
#include "lexer/powers.h"

#include <inttypes.h>
#include <stdio.h>

/* Fixed point, with enough limbs on each side for the leading bits of 10^±326 to be exact. */
enum { LIMBS = 96, UNITS_LIMB = 48 };

typedef struct {
    uint32_t limbs[LIMBS]; /* least significant first */
} Big;

static void times_ten(Big *big) {
    uint64_t carry = 0;
    for (int i = 0; i < LIMBS; i++, carry >>= 32) {
        carry += (uint64_t)big->limbs[i] * 10;
        big->limbs[i] = (uint32_t)carry;
    }
}

static void divide_by_ten(Big *big) {
    uint64_t remainder = 0;
    for (int i = LIMBS - 1; i >= 0; i--, remainder %= 10) {
        remainder = remainder << 32 | big->limbs[i];
        big->limbs[i] = (uint32_t)(remainder / 10);
    }
}

static uint64_t bits_from(const Big *big, int top) {
    uint64_t bits = 0;
    for (int place = top; place > top - 64; place--)
        bits = bits << 1 | (big->limbs[place / 32] >> place % 32 & 1);
    return bits;
}

int main(void) {
    puts("#include \"lexer/powers.h\"\nconst Wide powers_of_ten[] = {");
    for (int exponent = SMALLEST_POWER; exponent <= LARGEST_POWER; exponent++) {
        Big power = {.limbs[UNITS_LIMB] = 1};
        for (int i = 0; i < exponent; i++)
            times_ten(&power);
        for (int i = 0; i > exponent; i--)
            divide_by_ten(&power);
        int top = UNITS_LIMB * 32 + power_of_ten_magnitude(exponent);
        printf("    {0x%016" PRIX64 ", 0x%016" PRIX64 "}, /* 1e%d */\n", bits_from(&power, top),
               bits_from(&power, top - 64), exponent);
    }
    puts("};");
    return fflush(stdout) != 0;
}
