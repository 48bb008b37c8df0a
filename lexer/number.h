/* Number literals to correctly rounded doubles, whatever the locale. */
#pragma once

#include "lexer/word.h"

/* Any literal that the scanner matches: decimal, 0x, 0o, 0b or folded superscript digits. */
double read_number(const char *text, size_t length);

enum { SHORT_NUMBER = 8 };

/* Whether a literal is at most SHORT_NUMBER characters, all digits but for at most one point.
 * Here and below, SHORT_NUMBER bytes of `text` must be readable. */
static inline bool is_short_number(const char *text, size_t length) {
    /* Every other character that a literal may start with or hold has bit 6 set. */
    return length <= SHORT_NUMBER &&
           (load_word(text) << 8 * (SHORT_NUMBER - length) & EACH_BYTE(0x40)) == 0;
}

/* That usual case with no loop, so no branch to mispredict. Any other text of such a length gives
 * some finite number. */
static inline double read_short_number(const char *text, size_t length) {
    static const double scales[] = {1e7, 1e6, 1e5, 1e4, 1e3, 1e2, 1e1, 1e0};
    /* One digit a byte, the last in the top byte. Only the point has bit 4 set after this. */
    uint64_t word = (load_word(text) ^ EACH_BYTE('0')) << 8 * (SHORT_NUMBER - length);
    uint64_t point = word >> 4 & EACH_BYTE(1);
    uint64_t before = (point - 1) & ~(uint64_t)((int64_t)(point - 1) >> 63);
    word = (word & before) << 8 | (word & ~(before | point * 0xFF));
    size_t point_at = leading_zero_bytes(point | (uint64_t)1 << 56);

    /* Join neighbours: into 2 digits, then 4, then 8. */
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
    /* Both are exact, so the division's one rounding is the right one. */
    return (double)(int64_t)word / scales[point_at];
}
