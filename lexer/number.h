/* Number literals to correctly rounded doubles, whatever the locale. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Any literal that the scanner matches: decimal, 0x, 0b or folded superscript digits. */
double read_number(const char *text, size_t length);

enum { SHORT_NUMBER = 8 };

/* The usual case with no loop, so no branch to mispredict: up to SHORT_NUMBER characters, all
 * digits but for at most one point. SHORT_NUMBER bytes of `text` must be readable. */
static inline double read_short_number(const char *text, size_t length) {
    static const double scales[] = {1e7, 1e6, 1e5, 1e4, 1e3, 1e2, 1e1, 1e0, 1e0};
    const uint64_t each_byte = 0x0101010101010101;
    uint64_t word;
    memcpy(&word, text, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    /* One digit a byte, the last in the top byte. Only the point has bit 4 set after this. */
    word = (word ^ '0' * each_byte) << 8 * (SHORT_NUMBER - length);
    uint64_t point = word >> 4 & each_byte;
    uint64_t has_point = -(uint64_t)(point != 0);
    uint64_t before = (point - 1) & has_point;
    word = (word & before) << 8 | (word & ~(before | point * 0xFF));
    size_t point_at = (((point - 1) & each_byte) * each_byte) >> 56;

    /* Join neighbours: into 2 digits, then 4, then 8. */
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
    /* Both are exact, so the division's one rounding is the right one. */
    return (double)(int64_t)word / scales[point_at];
}
