/* Eight characters at once, for work that would otherwise be a short, unpredictable loop. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define EACH_BYTE(byte) ((uint64_t)0x0101010101010101 * (uint8_t)(byte))

/* The first character is the lowest byte, on any machine. */
static inline uint64_t in_text_order(uint64_t word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

static inline uint64_t load_word(const char *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return in_text_order(word);
}

static inline void store_word(char *text, uint64_t word) {
    word = in_text_order(word);
    memcpy(text, &word, sizeof word);
}

/* How many bytes at the start are zero. Not all may be. */
static inline size_t leading_zero_bytes(uint64_t word) {
    return (size_t)__builtin_ctzll(word) / 8;
}

/* `condition ? a : b`, in a form that compilers do not turn into a branch. */
static inline uint64_t select_word(bool condition, uint64_t a, uint64_t b) {
    return b ^ ((a ^ b) & -(uint64_t)condition);
}
